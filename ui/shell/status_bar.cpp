#include "ui/shell/status_bar.hpp"

#include "core/base/text.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/theme.hpp"

#include "core/project/traits.hpp"
#include <QApplication>
#include <QLabel>
#include <QMenu>
#include <QProgressBar>
#include <QPushButton>
#include <QToolButton>

namespace sojourn::ui {

StatusBar::StatusBar(Workspace& workspace)
    : workspace_(workspace), problems_(new QToolButton), activity_(new QLabel), progress_(new QProgressBar),
      cancel_(new QPushButton(tr("Cancel"))) {
    problems_->setObjectName("problems");
    problems_->setAutoRaise(true);
    problems_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    problems_->setShortcut(Qt::Key_F8);
    problems_->setToolTip(tr("List the problems and warnings (F8)"));
    progress_->setFixedWidth(160);
    progress_->setAccessibleName(tr("Progress"));
    cancel_->setObjectName("cancel");
    cancel_->setShortcut(Qt::Key_Escape);
    addWidget(problems_);
    for (QWidget* widget : std::initializer_list<QWidget*>{activity_, progress_, cancel_}) {
        widget->setFixedHeight(fontMetrics().height() + 6);
        addPermanentWidget(widget);
    }
    setSizeGripEnabled(false);
    setFixedHeight(fontMetrics().height() + 13);
    poll_.setInterval(100);
    connect(&poll_, &QTimer::timeout, this, &StatusBar::showProgress);
    connect(&workspace.jobs(), &JobBoard::started, this, [this] {
        if (!poll_.isActive()) {
            poll_.start();
        }
    });
    connect(cancel_, &QPushButton::clicked, this, [this] {
        workspace_.jobs().cancelAll();
        showProgress();
    });
    connect(problems_, &QToolButton::clicked, this, &StatusBar::listProblems);
    connect(&workspace, &Workspace::assessed, this, &StatusBar::showProblems);
    showProblems();
    showProgress();
}

void StatusBar::showProblems() {
    const Assessment& assessment = workspace_.assessment();
    const Theme theme = Theme::of(QApplication::palette());
    const bool trouble = !assessment.problems.empty();
    const std::size_t count = trouble ? assessment.problems.size() : assessment.warnings.size();
    const QString text = count == 0 ? tr("No problems")
                         : trouble  ? (count == 1 ? tr("1 problem") : tr("%1 problems").arg(count))
                                    : (count == 1 ? tr("1 warning") : tr("%1 warnings").arg(count));
    if (text != problems_->text()) {
        problems_->setText(text);
        problems_->setShortcut(Qt::Key_F8);
        problems_->setIcon(count == 0 ? QIcon() : lineIcon("warning", trouble ? theme.bad : theme.caution));
    }
    problems_->setEnabled(count > 0);
    // A model that has not been begun has nothing wrong with it.
    problems_->setVisible(workspace_.kindInView() != StudyKind::Model || isModelled(workspace_.document().written()));
}

void StatusBar::listProblems() {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->setToolTipsVisible(true);
    const auto add = [&](const std::string& message) {
        QAction* action =
            menu->addAction(asButtonText(fontMetrics().elidedText(qs(message), Qt::ElideRight, width() - 80)));
        action->setToolTip(asRichText(qs(message)));
        return action;
    };
    for (const Problem& problem : workspace_.assessment().problems) {
        connect(add(capitalised(problem.forReader())), &QAction::triggered, this,
                [this, place = problem.place] { Q_EMIT workspace_.placeRequested(place); });
    }
    for (const std::string& warning : workspace_.assessment().warnings) {
        add(warning);
    }
    menu->popup(mapToGlobal(QPoint(0, -menu->sizeHint().height())));
}

void StatusBar::showProgress() {
    constexpr int worthShowing = 250;
    const Job* job = workspace_.jobs().oldest();
    const bool shown = job != nullptr && job->milliseconds() >= worthShowing;
    for (QWidget* widget : std::initializer_list<QWidget*>{activity_, progress_, cancel_}) {
        widget->setVisible(shown);
    }
    if (shown) {
        activity_->setText(job->activity());
        progress_->setMaximum(job->fraction() > 0 ? 100 : 0);
        progress_->setValue(static_cast<int>(100 * job->fraction()));
    }
    if (job == nullptr) {
        poll_.stop();
    }
}

} // namespace sojourn::ui
