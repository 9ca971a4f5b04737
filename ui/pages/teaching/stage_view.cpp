#include "ui/pages/teaching/stage_view.hpp"

#include "ui/document/text.hpp"
#include "ui/pages/teaching/walk_view.hpp"
#include "ui/widgets/chart/chart.hpp"
#include "ui/widgets/parameter_row.hpp"

#include <QAccessible>
#include <QBoxLayout>
#include <QPushButton>
#include <QStackedWidget>
#include <QUndoStack>

#include <algorithm>
#include <utility>

namespace sojourn::ui {

StageView::StageView(Workspace& workspace, QWidget* parent)
    : QWidget(parent), workspace_(workspace), pictures_(new QStackedWidget), chart_(new Chart), message_(new Label),
      walk_(new WalkView(workspace)), veil_(new Veil(chart_)), sliders_(new QVBoxLayout), banner_(new Banner),
      adopt_(banner_->addButton(tr("Adopt it"))), chartJob_(workspace.jobs(), tr("Drawing")),
      adviceJob_(workspace.jobs(), tr("Searching")) {
    const int line = fontMetrics().height();
    chart_->setObjectName("stage chart");
    chart_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    chart_->onOffer = [this](const Changes& changes, QPoint) {
        workspace_.attempt([&] { workspace_.document().apply(tr("Use the values of a point"), changes); });
    };
    message_->setObjectName("stage message");
    message_->setAlignment(Qt::AlignCenter);
    banner_->setObjectName("advice");
    // Room for the button whether or not it shows, so that the chart does not jump during a drag.
    QSizePolicy policy = adopt_->sizePolicy();
    policy.setRetainSizeWhenHidden(true);
    adopt_->setSizePolicy(policy);
    banner_->setMinimumHeight(2 * line + 14);
    for (QWidget* picture : std::initializer_list<QWidget*>{chart_, message_, walk_}) {
        pictures_->addWidget(picture);
    }
    pictures_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);

    auto* side = new QWidget;
    side->setFixedWidth(14 * line);
    side->setLayout(sliders_);
    sliders_->setContentsMargins(0, 0, 0, 0);
    sliders_->setSpacing(line / 3);
    sliders_->addStretch(1);
    auto* left = new QVBoxLayout;
    left->addWidget(pictures_, 1);
    left->addWidget(banner_);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    row->setSpacing(line * 2 / 3);
    row->addLayout(left, 1);
    row->addWidget(side);

    slow_.setSingleShot(true);
    slow_.setInterval(400);
    connect(&slow_, &QTimer::timeout, veil_, &QWidget::show);
    connect(adopt_, &QPushButton::clicked, this, [this] {
        const Changes changes = advice_.value_or(Advice()).changes;
        workspace_.attempt([&] { workspace_.document().apply(tr("Apply the best values"), changes); });
    });
    connect(&workspace.document(), &Document::changed, this, [this] { refresh(); });
    // The stack tells of a new step only after the document has told of its change.
    connect(&workspace.document().history(), &QUndoStack::indexChanged, this, [this] {
        if (std::exchange(step_, lastStep()) != lastStep()) {
            ghost_ = plot_;
            adviceBefore_ = advice_;
        }
    });
    step_ = lastStep();
}

const QUndoCommand* StageView::lastStep() const {
    const QUndoStack& history = workspace_.document().history();
    return history.command(history.index() - 1);
}

void StageView::setStage(Stage stage) {
    wanted_ = std::move(stage);
    refresh();
}

void StageView::showEvent(QShowEvent* /*event*/) {
    refresh();
}

void StageView::refresh() {
    const Project& project = workspace_.document().project();
    if (!isVisible() || !workspace_.document().isOpen()) {
        return;
    }
    // Sliders are chosen to suit only once, so that none is replaced as its value moves.
    suited_ = completed(project, {suited_}).sliders;
    const Stage stage =
        completed(project, {wanted_.sliders.empty() ? suited_ : wanted_.sliders, wanted_.analysis, wanted_.chart});
    if (stage != stage_) {
        stage_ = stage;
        plot_ = ghost_ = std::nullopt;
        asked_.reset();
        chartJob_.cancel();
        showSliders();
    }
    if (asked_ == project) {
        return;
    }
    asked_ = project;
    askForChart(project);
    if (onAsking) {
        onAsking();
    }
    adviceJob_.follow([project](const Progress& progress) { return adviceFor(project, progress); },
                      [this](const std::optional<Advice>& advice) { showAdvice(advice); },
                      [this](const Error& error) {
                          adopt_->hide();
                          banner_->showText(messageOf(error).section('\n', 0, 0), &Theme::bad);
                      });
}

void StageView::showSliders() {
    for (ParameterRow* row : std::exchange(rows_, {})) {
        row->hide();
        row->deleteLater(); // It may be the one whose edit led here.
    }
    for (const std::string& name : stage_.sliders) {
        auto* row = rows_.emplace_back(new ParameterRow(workspace_, name));
        sliders_->insertWidget(sliders_->count() - 1, row);
        row->enlarge(font());
    }
    sliders_->parentWidget()->setHidden(rows_.empty());
}

void StageView::askForChart(const Project& project) {
    if (stage_.analysis == walkKey) {
        pictures_->setCurrentWidget(walk_);
        return;
    }
    if (!slow_.isActive()) {
        slow_.start();
    }
    if (!plot_) {
        message_->setText(tr("Working…"));
        pictures_->setCurrentWidget(message_);
    }
    chartJob_.follow([study = workspace_.studyOf(project),
                      stage = stage_](const Progress& progress) { return stageAnswer(study, stage, progress); },
                     [this](const Answer& answer) { showChart(answer); },
                     [this](const Error& error) { showChart({.sentence = utf8(messageOf(error))}); });
}

void StageView::showChart(const Answer& answer) {
    chartJob_.running() ? slow_.start() : slow_.stop();
    veil_->hide();
    const std::vector<const Plot*> plots = answer.all<Plot>();
    if (plots.empty()) {
        message_->setText(qs(answer.sentence));
        pictures_->setCurrentWidget(message_);
        return;
    }
    plot_ = *plots[std::min<std::size_t>(stage_.chart, plots.size()) - 1];
    chart_->setPlot(ghost_ ? withGhost(*plot_, *ghost_) : *plot_);
    pictures_->setCurrentWidget(chart_);
}

void StageView::showAdvice(const std::optional<Advice>& advice) {
    const bool changed = advice && advice_ && advice->text != advice_->text;
    advice_ = advice;
    if (onAdvice) {
        onAdvice(advice);
    }
    if (onAsking && adviceJob_.running()) {
        onAsking();
    }
    if (!advice) {
        banner_->showText({});
        return;
    }
    adopt_->setHidden(advice->changes.empty());
    if (!adviceBefore_ || adviceBefore_->text == advice->text) {
        banner_->showText(tr("The %1: %2.").arg(qs(advice->subject), qs(advice->text)), &Theme::muted);
    } else {
        banner_->showText(tr("The %1 has changed: %2.\nIt was: %3.")
                              .arg(qs(advice->subject), qs(advice->text), qs(adviceBefore_->text)),
                          &Theme::caution);
    }
    if (changed) {
        QAccessibleEvent alert(banner_, QAccessible::Alert);
        QAccessible::updateAccessibility(&alert);
    }
}

} // namespace sojourn::ui
