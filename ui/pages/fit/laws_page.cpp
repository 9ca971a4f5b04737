#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/present/fit/law_study_answers.hpp"
#include "core/project/settings/records/fit_source.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/study/models/law_project.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/fit/asset_fields.hpp"
#include "ui/pages/fit/assumption_lists.hpp"
#include "ui/pages/fit/law_choice.hpp"
#include "ui/pages/settings_fields.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/labels.hpp"
#include "ui/widgets/project_table.hpp"

#include "core/present/fit/back_test_answer.hpp"
#include "ui/pages/study_page.hpp"
#include <QCheckBox>
#include <QPushButton>

namespace sojourn::ui {
namespace {

enum View { WhichLaw, BackTestView, DoesItFit, Refit };

/// What the controls need to know of the records.
struct Scale {
    std::vector<std::string> states;
    std::vector<FittedCovariate> covariates;
    TimeUnit unit = TimeUnit::Year;
};

AnalysisPage::Analysis onLaws(double shareOfFitting, std::function<Answer(const LawStudy&, const Progress&)> answer) {
    return [=](const Study& study, const Progress& progress) {
        return hasInspections(study.written)
                   ? answer(*lawsToShow(study, progress.part(0, shareOfFitting)), progress.part(shareOfFitting, 1))
                   : noInspectionsAnswer();
    };
}

Project chosenModel(const Study& study, const Progress& progress) {
    const std::shared_ptr<const LawStudy> laws = study.chosenLaw(progress);
    Project fitted = projectFromFit(laws->fit, laws->asset);
    keepFittedRecords(fitted, study.written.sections.get<RecordsSettings>());
    fitted.sections.set(study.written.sections.get<LawSettings>());
    fitted.sections.edit<LawSettings>([&](LawSettings& settings) { settings.pick = laws->settings.pick; });
    fitted.currency = study.written.currency;
    return fitted;
}

class LawsPage : public StudyPage {
    Q_DECLARE_TR_FUNCTIONS(LawsPage)
public:
    explicit LawsPage(Workspace& workspace)
        : StudyPage(workspace, wearAnswer, tr("Fitting")), reading_(workspace.jobs(), tr("Reading the records")),
          making_(workspace.jobs(), tr("Fitting")) {
        addView(tr("How they wear"));
        addView(tr("Back-test"), backTestChapter);
        addView(tr("Does it fit?"), onLaws(0.7, doesItFitAnswer));
        addView(tr("Simulate and refit"), onLaws(0.1, [](const LawStudy& study, const Progress& progress) {
                    return refitsAnswer(study.fit, refitsOf(study, progress));
                }));
        always_.push_back(controls().addLabelled(tr("Law"), makeLawChoice(document())));
        next_ = addNextStep(tr("Plan inspections"), "plan");
        cut_ = new TextField(10);
        cut_->setPlaceholderText(tr("auto"));
        cut_->setToolTip(tr("The last year or date to fit on. Later inspections are predicted."));
        cut_->onEdit = [this](const QString& text) {
            settings_.change([&](LawSettings& settings) { settings.cut = utf8(text.trimmed()); }, "cut");
        };
        cutRow_ = controls().addLabelled(tr("Fit up to"), cut_);
        addFitControls();
        always_.push_back(addOpenAsModel(tr("The chosen law as states and rates."), chosenModel, "predict"));
        update_ = addUpdateModel(chosenModel);
        refitting_ = {
            controls().addLabelled(
                tr("Sets of records"),
                settings_.number(&LawSettings::refits, {.least = 2, .most = LawSettings::mostRefits, .whole = true})),
            controls().addButton(tr("Draw again"), tr("Simulates other records from the same law."),
                                 [this] {
                                     settings_.drawAgain(settings_->refits);
                                     run();
                                 }),
            controls().addButton(tr("Save simulated records…"), tr("Writes the first set as a CSV file."),
                                 [this] { saveRecords(); })};
        auto* purpose = new Label(tr("Could records like yours have revealed this law? This view simulates records "
                                     "from the fit, with the same assets and inspections, and fits each set again."),
                                  &Theme::muted);
        addInset(refitting_.emplace_back(purpose));
        connect(&document(), &Document::replaced, this, [this] { making_.cancel(); });
    }

protected:
    void showSettings() override {
        const auto& settings = *settings_;
        const auto& records = document().settings<RecordsSettings>();
        const bool typed = hasInspections(project()) && records.choices.wearGiven;
        const bool present = hasInspections(project()) && !typed;
        if (records != subject_.sections.get<RecordsSettings>()) {
            readScale();
        }
        subject_.sections.set(records);
        subject_.sections.set(settings);
        subject_.model = typed ? project().model : Model();
        subject_.parameters = typed ? project().parameters : std::vector<Parameter>();
        subject_.timeUnit = project().timeUnit;
        cut_->showText(qs(settings.cut));
        cutRow_->setVisible(present && currentView() == BackTestView);
        next_->setVisible(present || typed);
        for (const View view : {BackTestView, DoesItFit, Refit}) {
            setViewListed(view, !typed);
        }

        const std::vector<std::string>& exact = settings.options.exact;
        const QStringList entries =
            QStringList(tr("None")) + (exact.size() > 1 ? qs(scale_.states) << qs(listed(exact)) : qs(scale_.states));
        exact_->showChoices(entries, exact.empty() ? 0 : static_cast<int>(entries.lastIndexOf(qs(listed(exact)))));
        const bool fitting = present && currentView() == WhichLaw;
        for (QWidget* control : always_) {
            control->setVisible(present);
        }
        for (QWidget* control : refitting_) {
            control->setVisible(present && currentView() == Refit);
        }
        update_->setVisible(present && hasModel(project()));
        judge_->setVisible(fitting);
        judgements_->setVisible((fitting && judge_->isChecked()) || (typed && !hasModel(project())));
        pattern_->setVisible(fitting);
        transitions_->setVisible(fitting && pattern_->isChecked());
        exactRow_->setVisible(fitting && pattern_->isChecked());
        const bool best = !settings.law && settings.pick != LawPick::ByAic;
        for (const auto& [box, member] : flags_) {
            const bool each = member == &LawOptions::perTransition;
            box->setChecked(settings.options.*member ||
                            (member == &LawOptions::misgrading && settings.options.misreads()));
            box->setVisible(fitting &&
                            (each ? pattern_->isChecked() && !scale_.covariates.empty() : !best || box->isChecked()));
        }
        asset_.refresh(present && currentView() != Refit);
    }

    [[nodiscard]] bool isLive() const override { return currentView() != Refit || !hasInspections(project()); }
    /// Only the records and this page's settings, so that other edits do not fit the laws again.
    [[nodiscard]] const Project& subject() const override { return subject_; }

private:
    void addFitControls() {
        judge_ =
            controls().addButton(tr("Experts' judgement"), tr("For thin records: say how long a grade usually lasts."),
                                 [this] { showSettings(); });
        pattern_ = controls().addButton(tr("Transitions"),
                                        tr("Allow skipped grades, and say which moments are known exactly."),
                                        [this] { showSettings(); });
        judge_->setCheckable(true);
        pattern_->setCheckable(true);
        judge_->setChecked(!settings_->options.judgements.empty());
        judgements_ = addList(judgementsList({}, scale_.unit), 32);
        transitions_ = addList(allowedTransitionsList({}), 32);
        exact_ = new Choice([this](int index) {
            if (index <= static_cast<int>(scale_.states.size())) {
                settings_.change([&](LawSettings& settings) {
                    settings.options.exact =
                        index == 0 ? std::vector<std::string>() : std::vector{scale_.states[index - 1]};
                });
            }
        });
        exact_->setToolTip(tr("A grade, such as failure, whose date is the moment that it was entered."));
        exactRow_ = controls().addLabelled(tr("Known to the moment"), exact_);
        addFlag(tr("A multiplier for each transition"), {}, &LawOptions::perTransition);
        addFlag(tr("Misgrading"), tr("Any grade may be read as the one above or below it."), &LawOptions::misgrading);
        addFlag(tr("Unrecorded repairs"), tr("Work that is not in the records may bring an asset to any better grade."),
                &LawOptions::repairs);
    }

    void addFlag(const QString& text, const QString& help, bool LawOptions::*member) {
        auto* box = new QCheckBox(text);
        box->setToolTip(help);
        connect(box, &QCheckBox::clicked, this, [this, member](bool on) {
            settings_.change([&](LawSettings& settings) {
                settings.options.*member = on;
                if (member == &LawOptions::misgrading) {
                    settings.options.misread.clear();
                }
            });
        });
        controls().addWidget(box);
        flags_.emplace_back(box, member);
    }

    void readScale() {
        const auto read = [snapshot = study()](const Progress& progress) {
            const std::shared_ptr<const Histories> histories = snapshot.assets(progress)->histories;
            Scale scale{histories->states, {}, histories->unit};
            for (const Covariate& covariate : histories->covariates) {
                scale.covariates.push_back({covariate.name, covariate.levels});
            }
            return scale;
        };
        // The answer itself says why records cannot be read.
        reading_.start(
            read, [this](Scale scale) { showScale(std::move(scale)); }, [this](const Error&) { showScale({}); });
    }

    void showScale(Scale scale) {
        scale_ = std::move(scale);
        judgements_->setList(judgementsList(scale_.states, scale_.unit));
        transitions_->setList(allowedTransitionsList(scale_.states));
        asset_.setCovariates(scale_.covariates);
        showSettings();
    }

    void saveRecords() {
        askFileToSave(this, tr("Save simulated records"), tr("Simulated records"), tr("CSV files"), "csv",
                      [this](const QString& path) {
                          const auto save = [snapshot = study(), path](const Progress& progress) {
                              const LawStudy laws = *snapshot.chosenLaw(progress.part(0, 0.5));
                              writeFile(pathOf(path), [&](std::ostream& out) {
                                  writeSimulatedRecords(out, laws, progress.part(0.5, 1));
                              });
                              return path;
                          };
                          making_.start(save, workspace().writtenNotice(tr("The simulated records are in %1.")),
                                        workspace().failureNotice());
                      });
    }

    SettingsFields<LawSettings> settings_{document(), tr("Change the fit")};

    Job reading_;
    Job making_;
    Project subject_;
    Scale scale_;

    Choice* exact_ = nullptr;

    QPushButton* update_ = nullptr;
    QPushButton* judge_ = nullptr;
    QPushButton* pattern_ = nullptr;
    std::vector<std::pair<QCheckBox*, bool LawOptions::*>> flags_;
    QPushButton* next_ = nullptr;
    TextField* cut_ = nullptr;
    QWidget* cutRow_ = nullptr;
    QWidget* exactRow_ = nullptr;
    ProjectTable* judgements_ = nullptr;
    ProjectTable* transitions_ = nullptr;
    std::vector<QWidget*> always_;
    std::vector<QWidget*> refitting_;
    AssetFields asset_{document(), controls()};
};

} // namespace

Page* makeLawsPage(Workspace& workspace) {
    return new LawsPage(workspace);
}

} // namespace sojourn::ui
