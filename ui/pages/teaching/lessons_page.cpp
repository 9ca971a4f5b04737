#include "ui/document/text.hpp"
#include "ui/pages/page.hpp"
#include "ui/pages/teaching/lesson_dialog.hpp"
#include "ui/pages/teaching/presentation.hpp"
#include "ui/pages/teaching/stage_view.hpp"
#include "ui/pages/teaching/walk_view.hpp"
#include "ui/widgets/containers.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/flow_layout.hpp"
#include "ui/widgets/labels.hpp"

#include <QBoxLayout>
#include <QPushButton>
#include <QScrollArea>
#include <QStackedWidget>
#include <QTabBar>

#include <algorithm>

namespace sojourn::ui {
namespace {

class LessonsPage : public Page {
    Q_DECLARE_TR_FUNCTIONS(LessonsPage)
public:
    explicit LessonsPage(Workspace& workspace) : Page(workspace), walk_(new WalkView(workspace)) {
        walk_->layout()->setContentsMargins(20, 12, 20, 12);
        auto* views = new QStackedWidget;
        views->addWidget(makeReader());
        views->addWidget(walk_);
        QTabBar* tabs = makeViewTabs(tr("Views of this page"));
        tabs->addTab(tr("Lessons"));
        tabs->addTab(tr("Walk the diagram"));
        connect(tabs, &QTabBar::currentChanged, views, &QStackedWidget::setCurrentIndex);

        auto* top = new QVBoxLayout;
        top->setContentsMargins(20, 10, 20, 0);
        top->addWidget(tabs);
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins(0, 0, 0, 0);
        column->setSpacing(0);
        column->addLayout(top);
        column->addWidget(views, 1);
    }

    void presentWhatIsShown() {
        if (walk_->isVisible()) {
            presentStage(this, workspace(), {stage().sliders, std::string(walkKey)});
        } else {
            present(this, workspace(), current());
        }
    }

protected:
    void refresh() override {
        QStringList questions;
        for (const Lesson& lesson : lessons()) {
            questions.push_back(qs(lesson.question));
        }
        const std::optional<std::size_t> shown = current();
        list_->showChoices(questions, static_cast<int>(shown.value_or(0)));
        list_->setVisible(questions.size() > 1);
        edit_->setEnabled(shown.has_value());
        remove_->setEnabled(shown.has_value());
        question_->setText(shown ? questions[static_cast<int>(*shown)] : tr("This project has no lessons yet."));
        explanation_->showText(
            shown ? qs(lessons()[*shown].explanation)
                  : tr("Present fills the screen with these sliders and this chart, and lets you pick others. "
                       "New lesson adds a question and an explanation. The start page has lessons ready made."));
        view_->setStage(stage());
    }

private:
    QWidget* makeReader() {
        auto* content = new QWidget;
        auto* controls = new FlowLayout;
        const auto turnTo = [this](std::size_t position) {
            chosen_ = position;
            refresh();
        };
        controls->addWidget(list_ = new Choice(turnTo));
        list_->setAccessibleName(tr("Lesson"));
        controls->addButton(tr("Present"), tr("Full screen, in large type (F5)"), [this] { presentWhatIsShown(); });
        controls->addButton(tr("New lesson…"), {},
                            [this, turnTo] { askForLesson(this, workspace(), {.stage = view_->stage()}, {}, turnTo); });
        edit_ = controls->addButton(tr("Edit…"), {}, [this, turnTo] {
            askForLesson(this, workspace(), lessons()[*current()], current(), turnTo);
        });
        remove_ = controls->addButton(tr("Delete"), {}, [this] {
            document().editSettings<TeachingSettings>(tr("Delete the lesson"), [&](TeachingSettings& settings) {
                settings.lessons.erase(settings.lessons.begin() + static_cast<std::ptrdiff_t>(*current()));
            });
        });

        auto* column = new QVBoxLayout(content);
        column->setContentsMargins(20, 10, 20, 12);
        column->setSpacing(10);
        column->addLayout(controls);
        column->addWidget(question_ = new Label({}, &Theme::ink, 1.35));
        column->addWidget(view_ = new StageView(workspace(), content), 1);
        column->addWidget(explanation_ = new Label);
        question_->setObjectName("question");
        explanation_->setObjectName("explanation");
        explanation_->setTextInteractionFlags(Qt::TextSelectableByMouse);
        view_->setMinimumHeight(21 * fontMetrics().height());
        content->setBackgroundRole(QPalette::Base);
        return scrolling(content);
    }

    [[nodiscard]] const std::vector<Lesson>& lessons() const { return document().settings<TeachingSettings>().lessons; }
    [[nodiscard]] std::optional<std::size_t> current() const {
        return lessons().empty() ? std::nullopt : std::optional(std::min(chosen_, lessons().size() - 1));
    }
    [[nodiscard]] const Stage& stage() const {
        return current() ? lessons()[*current()].stage : document().settings<TeachingSettings>().stage;
    }

    WalkView* walk_;
    Choice* list_ = nullptr;
    QPushButton* edit_ = nullptr;
    QPushButton* remove_ = nullptr;
    Label* question_ = nullptr;
    StageView* view_ = nullptr;
    Label* explanation_ = nullptr;
    std::size_t chosen_ = 0;
};

} // namespace

Page* makeLessonsPage(Workspace& workspace) {
    return new LessonsPage(workspace);
}

void presentFrom(Page& page, Workspace& workspace) {
    auto* lessons = dynamic_cast<LessonsPage*>(&page);
    lessons != nullptr ? lessons->presentWhatIsShown() : present(&page, workspace);
}

} // namespace sojourn::ui
