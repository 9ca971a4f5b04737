#include "core/present/records/records_answer.hpp"
#include "core/study/records_fit.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/analysis_page.hpp"
#include "ui/pages/records/records_form.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/theme.hpp"

#include "ui/pages/records/records_intake.hpp"
#include <QApplication>
#include <QClipboard>
#include <QKeyEvent>
#include <QPushButton>

namespace sojourn::ui {
namespace {

class RecordsPage : public AnalysisPage {
    Q_DECLARE_TR_FUNCTIONS(RecordsPage)
public:
    explicit RecordsPage(Workspace& workspace)
        : AnalysisPage(workspace, recordsPreviewAnswer, tr("Reading records")),
          form_(new RecordsForm([this](const RecordsForm::Change& change, std::optional<Guess> guess,
                                       const QString& mergeKey) { edit(change, guess, mergeKey); })),
          guessing_(workspace.jobs(), tr("Reading records")), outlining_(workspace.jobs(), tr("Reading records")),
          making_(workspace.jobs(), tr("Making the model")),
          intake_(workspace, this, [this] { setView(RecordsView::Columns); }) {
        addView(tr("1  Columns"));
        addView(tr("2  The data"), recordsAccountAnswer);
        addView(tr("3  The fit"), recordsFitAnswer);
        addInset(form_);
        addButtons();
        setFocusPolicy(Qt::ClickFocus);
    }

    void takeFiles(const QStringList& paths) override { intake_.takeFiles(paths, RecordsIntake::Earlier::Ask); }

protected:
    void keyPressEvent(QKeyEvent* event) override {
        event->matches(QKeySequence::Paste) ? paste() : AnalysisPage::keyPressEvent(event);
    }

    /// Only what the answers depend on, so that other edits do not read the records again.
    [[nodiscard]] const Project& subject() const override { return subject_; }

    void showSettings() override {
        if (records() != subject_.sections.get<RecordsSettings>()) {
            // A guess that is still under way began from choices that have now changed.
            guessing_.cancel();
            // Its mends were for the earlier choices.
            outline_.mends.clear();
            outline_.offers.clear();
            outlining_.start([snapshot = records()](const Progress& progress) { return outlineOf(snapshot, progress); },
                             [this](RecordsOutline outline) {
                                 outline_ = std::move(outline);
                                 showControls();
                             },
                             workspace().failureNotice());
        }
        subject_.sections.set(records());
        subject_.sections.set(document().settings<LawSettings>());
        showControls();
    }

private:
    struct Button {
        QPushButton* button;
        std::function<bool()> applies;
    };

    [[nodiscard]] const RecordsSettings& records() const { return document().settings<RecordsSettings>(); }
    [[nodiscard]] RecordsView view() const { return static_cast<RecordsView>(currentView()); }
    void setView(RecordsView view) { setCurrentView(static_cast<int>(view)); }

    QPushButton* addButton(const QString& text, const QString& help, std::function<bool()> applies,
                           const std::function<void()>& act) {
        QPushButton* button = controls().addButton(text, help, act);
        buttons_.push_back({button, std::move(applies)});
        return button;
    }

    void addButtons() {
        const auto loaded = [this] { return !records().bytes.empty(); };
        const auto choosing = [=, this] { return !loaded() || view() == RecordsView::Columns; };
        const auto fitted = [=, this](bool ofKind) { return loaded() && view() == RecordsView::Fit && ofKind; };
        const auto lead = [](QPushButton* button) { button->setFont(scaledFont(button->font(), 1, true)); };
        lead(addButton(
            tr("Fit"), tr("Estimate how these assets wear."),
            [=, this] { return loaded() && view() != RecordsView::Fit; }, [this] { fit(); }));
        lead(addButton(
            tr("Make the model"), tr("Turn the fit into this project's model, with its estimates as parameters."),
            [=, this] { return fitted(records().kind != RecordKind::Curve || !records().choices.bands.empty()); },
            [this] { makeProject(); }));
        lead(addButton(
            tr("Go on to grades"),
            tr("Turn the measurements into grades and fit a transition matrix, which makes a model."),
            [=, this] { return fitted(records().kind == RecordKind::Curve); },
            [this] {
                edit(
                    [](RecordsSettings& all) {
                        all.kind = RecordKind::Averages;
                        all.choices.covariates.clear();
                    },
                    Guess::Columns, {});
            }));
        const auto opening = [this](RecordsIntake::Earlier earlier) {
            return [=, this] {
                askFilesToOpen(this, tr("Open records"), recordsFilter(),
                               [=, this](const QStringList& paths) { intake_.takeFiles(paths, earlier); });
            };
        };
        addButton(
            tr("Add an export…"), tr("More files of the same register, read with the same choices."),
            [=] { return loaded() && choosing(); }, opening(RecordsIntake::Earlier::Keep));
        addButton(tr("Open records…"), tr("In place of these, if there are any."), choosing,
                  opening(RecordsIntake::Earlier::Replace));
        addButton(tr("Paste records"), tr("Take the cells copied from a spreadsheet, with their header."), choosing,
                  [this] { paste(); });
        addButton(
            tr("Remove records"), tr("Take the records out of the project file. The model stays."),
            [=] { return loaded() && choosing(); }, [this] { keep(tr("Remove the records"), {}); });
    }

    /// A network and a machine have their fit on a page of its own.
    void fit() {
        const StudyKind kind = kindOf(project());
        kind == StudyKind::Model ? setView(RecordsView::Fit)
                                 : Q_EMIT workspace().pageRequested(kind == StudyKind::Network ? "laws" : "life");
    }

    void showControls() {
        const bool fitsHere = kindOf(project()) == StudyKind::Model;
        if (!fitsHere && view() == RecordsView::Fit) {
            setView(RecordsView::Columns);
        }
        setViewListed(static_cast<int>(RecordsView::Fit), fitsHere);
        for (const Button& one : buttons_) {
            one.button->setVisible(one.applies());
        }
        form_->showChoices(records(), outline_, view());
    }

    void keep(const QString& description, const RecordsSettings& changed, const QString& mergeKey = {}) {
        document().edit(
            description, [&](Project& project) { project.sections.set(changed); }, mergeKey);
    }

    void paste() {
        const QString text = QApplication::clipboard()->text();
        if (text.trimmed().isEmpty()) {
            Q_EMIT workspace().noticeRequested(
                tr("There is nothing to paste. Copy the cells in a spreadsheet first, with their header."),
                Workspace::Tone::Trouble);
            return;
        }
        intake_.takeText(tr("Pasted cells"), text);
    }

    void edit(const RecordsForm::Change& change, std::optional<Guess> guess, const QString& mergeKey) {
        const QString description = tr("Change how the records are read");
        RecordsSettings changed = records();
        change(changed);
        if (!guess) {
            keep(description, changed, mergeKey);
            return;
        }
        // A choice that makes the file unreadable is kept too: the page then says why, and it can be changed back.
        guessing_.start([=](const Progress& progress) { return withGuesses(changed, *guess, progress); },
                        [=, this](const RecordsSettings& guessed) { keep(description, guessed, mergeKey); },
                        [=, this](const Error&) { keep(description, changed, mergeKey); });
    }

    void makeProject() {
        making_.start(
            [snapshot = subject_](const Progress& progress) { return projectFromRecords(snapshot, progress); },
            [this](const Project& fitted) { adopt(fitted); }, workspace().failureNotice());
    }

    /// A model of something else is not replaced: the fit then opens as a new project.
    void adopt(const Project& fitted) {
        if (fitted.sections.get<RecordsSettings>() != records()) {
            makeProject();
            return;
        }
        const QString page = fitted.model.actions.empty() ? "overview" : "policy";
        bool adopted = false;
        document().edit(tr("Make the model from the records"),
                        [&](Project& project) { adopted = adoptFitted(project, fitted); });
        if (!adopted) {
            Q_EMIT workspace().projectRequested(fitted, page);
            return;
        }
        Q_EMIT workspace().pageRequested(page);
        Q_EMIT workspace().noticeRequested(
            !fitted.model.actions.empty()
                ? tr("The chances of wear now come from the records. Check the costs, which do not.")
            : records().kind == RecordKind::Log
                ? tr("The model now comes from the log. On the Model page, say which statuses are out of service.")
                : tr("The model now comes from the records."),
            Workspace::Tone::News);
    }

    RecordsForm* form_;
    std::vector<Button> buttons_;
    Project subject_;
    RecordsOutline outline_;
    Job guessing_;
    Job outlining_;
    Job making_;
    RecordsIntake intake_;
};

} // namespace

Page* makeRecordsPage(Workspace& workspace) {
    return new RecordsPage(workspace);
}

} // namespace sojourn::ui
