#include "ui/pages/analysis_page.hpp"

#include "core/answer/wording.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/answer_view.hpp"
#include "ui/widgets/containers.hpp"
#include "ui/widgets/project_table.hpp"

#include "ui/widgets/fields.hpp"
#include <QPushButton>
#include <QTabBar>
#include <QVBoxLayout>

namespace sojourn::ui {

AnalysisPage::AnalysisPage(Workspace& workspace, Analysis analysis, const QString& activity)
    : Page(workspace), analyses_{std::move(analysis)}, tabs_(makeViewTabs(tr("Views of this page"))),
      controls_(new FlowLayout), status_(new Banner), runButton_(status_->addButton(tr("&Run"))),
      view_(new AnswerView(workspace)), job_(workspace.jobs(), activity) {
    status_->setObjectName("status");
    runButton_->setObjectName("run");
    tabs_->hide();
    view_->onAsset = [this](const std::string& id) { openAsset(id); };
    auto* top = new QVBoxLayout;
    top->setContentsMargins(20, 10, 20, 0);
    top->setSpacing(8);
    top->addWidget(tabs_);
    top->addLayout(controls_);

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addLayout(top);
    column->addWidget(view_, 1);
    // Under the answer, so that its coming and going moves no control.
    column->addWidget(status_);

    // A quick answer arrives before the old one would be seen to dim.
    slow_.setSingleShot(true);
    slow_.setInterval(250);
    connect(&slow_, &QTimer::timeout, this, [this] {
        runButton_->hide();
        showStatus(view_->answer().sentence.empty() ? tr("Working…")
                                                    : tr("Working… The results below are for earlier inputs."));
    });
    connect(runButton_, &QPushButton::clicked, this, [this] { run(); });
    connect(tabs_, &QTabBar::currentChanged, this, [this] {
        if (isVisible()) {
            job_.cancel();
            asked_.reset();
            view_->setAnswer({});
            refresh();
        }
    });
    connect(&job_, &Job::cancelledByUser, this, [this] {
        asked_.reset();
        runButton_->show();
        showStatus(view_->answer().sentence.empty() ? tr("Cancelled.")
                                                    : tr("Cancelled. The results below are for earlier inputs."));
    });
}

void AnalysisPage::addInset(QWidget* widget) {
    view_->addInset(widget);
}

ProjectTable* AnalysisPage::addList(ListDescription list, int lines) {
    auto* table = new ProjectTable(workspace(), std::move(list));
    table->fitRows(8);
    table->setMaximumWidth(lines * fontMetrics().height());
    addInset(table);
    return table;
}

QPushButton* AnalysisPage::addFold(const QString& text, const QString& help, const QList<QWidget*>& parts, bool open) {
    QPushButton* button = controls().addButton(text, help, [] {});
    button->setCheckable(true);
    button->setChecked(open);
    for (QWidget* part : parts) {
        part->setVisible(open);
        connect(button, &QPushButton::toggled, part, &QWidget::setVisible);
    }
    return button;
}

Label* AnalysisPage::timeUnitLabel() {
    return timeUnits_.emplace_back(new Label);
}

void AnalysisPage::addView(const QString& title, Analysis analysis) {
    analyses_.resize(tabs_->count() + 1);
    if (analysis) {
        analyses_.back() = std::move(analysis);
    }
    tabs_->addTab(title);
    tabs_->show();
}

void AnalysisPage::replaceView(Analysis analysis) {
    analyses_[currentView()] = std::move(analysis);
    run();
}

QWidget* AnalysisPage::addSearch() {
    auto* search = new TextField(16);
    search->setPlaceholderText(tr("name, grade, year…"));
    search->setClearButtonEnabled(true);
    connect(search, &QLineEdit::textChanged, view_, &AnswerView::setFilter);
    search->onEdit = [search](const QString& words) { search->showText(words); };
    return controls().addLabelled(tr("Search"), search);
}

void AnalysisPage::setViewListed(int view, bool listed) {
    if (tabs_->isTabVisible(view) != listed) {
        tabs_->setTabVisible(view, listed);
    }
}

int AnalysisPage::currentView() const {
    return std::max(tabs_->currentIndex(), 0);
}

void AnalysisPage::setCurrentView(int view) {
    tabs_->setCurrentIndex(view);
}

void AnalysisPage::refresh() {
    for (Label* unit : timeUnits_) {
        unit->setText(qs(Wording(project()).timeUnit()));
    }
    showSettings();
    if (asked_ == subject()) {
        return;
    }
    if (isLive()) {
        run();
        return;
    }
    job_.cancel();
    asked_.reset();
    runButton_->show();
    showStatus(view_->answer().sentence.empty()
                   ? tr("This takes a while, so it waits for you to press Run.")
                   : tr("The inputs have changed since these results. Press Run to bring them up to date."));
}

void AnalysisPage::run() {
    asked_ = subject();
    if (!slow_.isActive()) {
        slow_.start();
    }
    job_.follow([analysis = analyses_[currentView()], snapshot = workspace().studyOf(subject())](
                    const Progress& progress) { return analysis(snapshot, progress); },
                [this](Answer answer) {
                    view_->setAnswer(std::move(answer));
                    showStatus({});
                },
                [this](const Error& error) {
                    runButton_->hide();
                    showStatus(messageOf(error) + (view_->answer().sentence.empty()
                                                       ? QString()
                                                       : "\n" + tr("The results below are for earlier inputs.")),
                               true);
                });
}

void AnalysisPage::showStatus(const QString& text, bool trouble) {
    const bool settled = text.isEmpty() || trouble;
    if (settled && job_.running()) {
        slow_.start();
    } else {
        slow_.stop();
    }
    status_->showText(text, trouble ? &Theme::bad : &Theme::caution);
    view_->setStale(!text.isEmpty());
}

} // namespace sojourn::ui
