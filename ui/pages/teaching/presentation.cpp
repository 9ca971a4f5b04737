#include "ui/pages/teaching/presentation.hpp"

#include "core/project/changes.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/teaching/best_tile.hpp"
#include "ui/pages/teaching/lesson_dialog.hpp"
#include "ui/pages/teaching/stage_fields.hpp"
#include "ui/pages/teaching/stage_view.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/headline.hpp"
#include "ui/widgets/labels.hpp"

#include <QApplication>
#include <QBoxLayout>
#include <QDialog>

#include <QKeyEvent>
#include <QPushButton>
#include <QScreen>
#include <QShortcut>
#include <QUndoStack>

#include <algorithm>

namespace sojourn::ui {
namespace {

class Presentation : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(Presentation)
public:
    Presentation(QWidget* window, Workspace& workspace, std::optional<std::size_t> lesson, std::optional<Stage> stage)
        : QDialog(window, Qt::Window), workspace_(workspace), document_(workspace.document()), lesson_(lesson),
          given_(std::move(stage)), opening_(document_.project()) {
        setObjectName("presentation");
        setWindowTitle(tr("Presentation"));
        setAttribute(Qt::WA_DeleteOnClose);
        setWindowModality(Qt::WindowModal);
        setBackgroundRole(QPalette::Base);
        setAutoFillBackground(true);
        // The same share of any screen: 18 pixels on a laptop, 25 on a full HD projector.
        QFont large = font();
        large.setPixelSize(std::max(window->screen()->size().height() / 43, QFontInfo(large).pixelSize()));
        setFont(large);
        const int line = fontMetrics().height();

        auto* column = new QVBoxLayout(this);
        column->setSizeConstraint(QLayout::SetNoConstraint);
        column->setContentsMargins(line, line / 2, line, line / 3);
        column->addWidget(title_ = new Label({}, &Theme::accent, 1.35, true));
        auto* best = new BestTile(this);
        auto* figures = new QHBoxLayout;
        figures->setSpacing(line * 2 / 3);
        figures->addWidget(new Headline(workspace), 1);
        figures->addWidget(best);
        column->addLayout(figures);
        column->addWidget(view_ = new StageView(workspace, this), 1);
        column->addWidget(explanation_ = new Label);
        column->addWidget(fields_ = new StageFields(workspace));
        column->addWidget(makeBar());
        view_->onAsking = [best] { best->outdate(); };
        view_->onAdvice = [best](const std::optional<Advice>& advice) { best->showAdvice(advice); };
        title_->setObjectName("question");
        explanation_->setObjectName("explanation");
        fields_->setFont(smallFont());
        fields_->onPick = [this] {
            lesson_.reset();
            given_.reset();
            document_.editSettings<TeachingSettings>(
                tr("Choose what to present"), [&](TeachingSettings& settings) { settings.stage = fields_->stage(); });
            showDocument();
        };

        connect(&document_, &Document::changed, this, [this] { showDocument(); });
        connect(&document_, &Document::replaced, this, &QDialog::reject);
        connect(new QShortcut(Qt::Key_F5, this), &QShortcut::activated, this, &QDialog::reject);
        connect(new QShortcut(QKeySequence::Undo, this), &QShortcut::activated, &document_.history(),
                &QUndoStack::undo);
        connect(new QShortcut(QKeySequence::Redo, this), &QShortcut::activated, &document_.history(),
                &QUndoStack::redo);
        showDocument();
    }

protected:
    /// Enter ends the typing of a value. It must not also press a button, as it would in a dialog.
    void keyPressEvent(QKeyEvent* event) override {
        if (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter) {
            QDialog::keyPressEvent(event);
        }
    }

private:
    /// For the trainer's controls, which the class need not read. Its size is set, so that it is not inherited.
    static QFont smallFont() {
        QFont small;
        small.setPixelSize(QFontInfo(QApplication::font()).pixelSize());
        return small;
    }

    QWidget* makeBar() {
        auto* bar = new QWidget;
        bar->setFont(smallFont());
        auto* row = new QHBoxLayout(bar);
        row->setContentsMargins(0, 0, 0, 0);
        lessons_ = new Choice([this](int item) {
            lesson_ = item > 0 ? std::optional<std::size_t>(item - 1) : std::nullopt;
            explain_->setChecked(false);
            showDocument();
        });
        lessons_->setAccessibleName(tr("Lesson"));
        row->addWidget(lessons_);
        const auto button = [&](const QString& text, const std::function<void()>& work) {
            auto* made = new QPushButton(text);
            made->setAutoDefault(false);
            connect(made, &QPushButton::clicked, this, work);
            row->addWidget(made);
            return made;
        };
        explain_ = button(tr("&Explain"), [this] { showDocument(); });
        choose_ = button(tr("&Choose sliders and chart"), [this] { showDocument(); });
        explain_->setCheckable(true);
        choose_->setCheckable(true);
        button(tr("&Keep as a lesson…"), [this] {
            askForLesson(this, workspace_, {.stage = view_->stage()}, {}, [this](std::size_t position) {
                lesson_ = position;
                showDocument();
            });
        });
        button(tr("&Reset values"), [this] {
            workspace_.attempt(
                [this] { document_.apply(tr("Reset the values"), changesBetween(document_.project(), opening_)); });
        });
        row->addStretch(1);
        button(tr("Leave (Esc)"), [this] { reject(); });
        return bar;
    }

    [[nodiscard]] const TeachingSettings& settings() const { return document_.settings<TeachingSettings>(); }

    void showDocument() {
        const std::vector<Lesson>& lessons = settings().lessons;
        if (lesson_ >= lessons.size()) {
            lesson_.reset();
        }
        QStringList questions{tr("No lesson")};
        for (const Lesson& lesson : lessons) {
            questions.push_back(qs(lesson.question));
        }
        lessons_->showChoices(questions, lesson_ ? static_cast<int>(*lesson_) + 1 : 0);
        lessons_->setHidden(lessons.empty());
        title_->showText(qs(lesson_ ? lessons[*lesson_].question : document_.written().title));
        explain_->setVisible(lesson_ && !lessons[*lesson_].explanation.empty());
        explanation_->showText(lesson_ && explain_->isChecked() ? qs(lessons[*lesson_].explanation) : QString());
        view_->setStage(lesson_ ? lessons[*lesson_].stage : given_.value_or(settings().stage));
        fields_->setVisible(choose_->isChecked());
        if (choose_->isChecked()) {
            fields_->showStage(view_->stage());
        }
    }

    Workspace& workspace_;
    Document& document_;
    std::optional<std::size_t> lesson_;
    /// Shown outside a lesson, until the trainer picks another.
    std::optional<Stage> given_;
    /// The values to go back to.
    Project opening_;
    Label* title_;
    StageView* view_;
    Label* explanation_;
    StageFields* fields_;
    Choice* lessons_ = nullptr;
    QPushButton* explain_ = nullptr;
    QPushButton* choose_ = nullptr;
};

void fillScreen(Presentation* presentation) {
    presentation->setGeometry(
        presentation->parentWidget()->geometry()); // So that it is the screen that the window is on.
    presentation->showFullScreen();
}

} // namespace

void present(QWidget* parent, Workspace& workspace, std::optional<std::size_t> lesson) {
    fillScreen(new Presentation(parent->window(), workspace, lesson, std::nullopt));
}

void presentStage(QWidget* parent, Workspace& workspace, const Stage& stage) {
    fillScreen(new Presentation(parent->window(), workspace, std::nullopt, stage));
}

} // namespace sojourn::ui
