#include "ui/shell/inputs_panel.hpp"

#include "core/answer/wording.hpp"
#include "core/project/traits.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/containers.hpp"
#include "ui/widgets/parameter_row.hpp"

#include <QPushButton>
#include <QRadioButton>
#include <QScrollArea>
#include <QTabBar>
#include <QTabWidget>
#include <QVBoxLayout>

#include "core/records/histories/inspections.hpp"
#include "core/study/machine.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/models/wear_model.hpp"
#include "core/study/planning.hpp"
#include "core/study/study_kind.hpp"
#include "ui/shell/planning_inputs.hpp"
#include <algorithm>
#include <utility>

namespace sojourn::ui {

InputsPanel::InputsPanel(Workspace& workspace)
    : workspace_(workspace), tabs_(new QTabWidget), random_(new QRadioButton(tr("at random"))),
      calendar_(new QRadioButton(tr("on a calendar"))), timers_(makeTimersSwitch()),
      reset_(new QPushButton(tr("Reset to the saved values"))) {
    setObjectName("inputs");
    tabs_->setDocumentMode(true);
    tabs_->tabBar()->setAccessibleName(tr("Kinds of input"));
    tabs_->tabBar()->setExpanding(true);
    tabs_->setUsesScrollButtons(false);
    auto* bottom = new QVBoxLayout;
    bottom->setContentsMargins(12, 4, 12, 6);
    bottom->addWidget(timers_);
    bottom->addWidget(reset_);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->addWidget(tabs_, 1);

    column->addLayout(bottom);
    column->addStrut(fontMetrics().height() * 15);

    Document& document = workspace.document();
    connect(reset_, &QPushButton::clicked, this,
            [&document] { document.apply(tr("Reset to the saved values"), document.changesBackToSaved()); });
    connect(&document, &Document::replaced, this, [this] {
        listed_ = {};
        makeTabs();
    });
    connect(&document, &Document::changed, this, &InputsPanel::showInputs);
    connect(&workspace, &Workspace::subjectChanged, this, &InputsPanel::showInputs);
}

QWidget* InputsPanel::makeTimersSwitch() {
    auto* box = new QWidget;
    auto* choices = new QHBoxLayout;
    auto* title = new Label(tr("Inspections"), &Theme::ink, 1, true);
    choices->addWidget(title);
    choices->addSpacing(8);
    for (QRadioButton* button : {random_, calendar_}) {
        choices->addWidget(button);
        button->setAccessibleName(tr("Inspections %1").arg(button->text()));
        const Timers timers = button == random_ ? Timers::Random : Timers::Fixed;
        connect(button, &QRadioButton::clicked, this,
                [this, timers] { workspace_.document().apply(tr("Change how inspections come"), {.timers = timers}); });
    }
    choices->addStretch();
    auto* column = new QVBoxLayout(box);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(2);
    column->addLayout(choices);
    column->addWidget(new Label(qs(timersExplained()), &Theme::muted, 0.92));
    box->hide();
    return box;
}

InputsPanel::Content InputsPanel::suitableContent() const {
    const Project& project = workspace_.document().project();
    if (kindOf(project) == StudyKind::Machine &&
        (workspace_.subject() == Subject::Planning ||
         (workspace_.subject() == Subject::Model ? !hasModel(project) : hasTypedLife(project)))) {
        return {.machine = true};
    }
    // A network without a model has no page about one but its lessons, which are about its plans.
    const bool planning = workspace_.subject() == Subject::Planning ||
                          (workspace_.subject() == Subject::Model && hasInspections(project) && !hasModel(project));
    const bool ofModel = workspace_.kindInView() == StudyKind::Model;
    const bool inSteps = project.model.time == TimeKind::Discrete;
    // A plan or a fleet that was written out as a model has its costs among its parameters.
    const bool costsInModel = planning && (inSteps || isPlanProject(project));
    Content content{.plan = planning && hasAnyWear(project) && !isPlanProject(project), .budget = planning};
    for (const Parameter& parameter : project.parameters) {
        if (ofModel || (costsInModel && parameter.kind != ParameterKind::Rate)) {
            content.parameters.emplace_back(parameter.name, parameter.kind);
        }
    }
    return content;
}

void InputsPanel::setWanted(bool wanted) {
    wanted_ = wanted;
    showInputs();
}

void InputsPanel::suitPage(const QString& key) {
    const Project& project = workspace_.document().project();
    const bool costed = hasInspections(project) ? programmeLacks(project).empty() : canPlan(project);
    QWidget* tab = tabs_->findChild<QWidget*>(key == "plan" || (key == "fleet" && listed_.plan && !costed) ? "tab:costs"
                                              : key == "fleet" || key == "lessons" ? "tab:budget"
                                                                                   : "tab:none");
    if (tab != nullptr) {
        tabs_->setCurrentWidget(tab);
    }
}

void InputsPanel::showInputs() {
    const Project& project = workspace_.document().project();
    if (Content content = suitableContent(); content != listed_) {
        listed_ = std::move(content);
        makeTabs();
    }
    if (std::exchange(transitionsSeen_, project.model.transitions) != project.model.transitions) {
        hasTimers_ = hasTimers(project);
    }
    timers_->setVisible(hasTimers_ && workspace_.subject() != Subject::Planning &&
                        workspace_.kindInView() == StudyKind::Model);
    setVisible(wanted_ && (tabs_->count() > 0 || !timers_->isHidden()));
    (project.model.timers == Timers::Fixed ? calendar_ : random_)->setChecked(true);
    reset_->setEnabled(!workspace_.document().changesBackToSaved().empty());
}

void InputsPanel::makeTabs() {

    const QString current = tabs_->tabText(tabs_->currentIndex());
    while (tabs_->count() > 0) {
        delete tabs_->widget(0);
    }
    rows_.clear();
    addParameterTabs();
    const auto add = [this](QWidget* inputs, const QString& title, const char* name) {
        QScrollArea* scroller = scrolling(inputs);
        scroller->setObjectName(name);
        tabs_->addTab(scroller, title);
    };
    if (listed_.plan) {
        const bool taken = std::any_of(listed_.parameters.begin(), listed_.parameters.end(),
                                       [](const auto& one) { return one.second == ParameterKind::Cost; });
        add(makeCostInputs(workspace_), taken ? tr("Plan") : tr("Costs"), "tab:costs");
        add(makePracticeInputs(workspace_), tr("Practice"), "tab:practice");
    }
    if (listed_.machine) {
        add(makeMachineInputs(workspace_), tr("Inputs"), "tab:machine");
    }
    if (listed_.budget) {
        add(makeBudgetInputs(workspace_), tr("Budget"), "tab:budget");
    }
    for (int tab = 0; tab < tabs_->count(); ++tab) {
        if (tabs_->tabText(tab) == current) {
            tabs_->setCurrentIndex(tab);
        }
    }
    tabs_->setHidden(tabs_->count() == 0);
    reset_->setHidden(tabs_->count() == 0);
}

void InputsPanel::addParameterTabs() {
    constexpr int mostRows = 100;
    const std::array titles{tr("Rates"), tr("Durations"), tr("Costs"), tr("Probabilities"), tr("Other")};
    for (std::size_t kind = 0; kind < titles.size(); ++kind) {
        auto content = std::make_unique<QWidget>();
        auto* column = new QVBoxLayout(content.get());
        column->setContentsMargins(12, 10, 12, 10);
        column->setSpacing(9);
        for (const auto& [name, ownKind] : listed_.parameters) {
            if (static_cast<std::size_t>(ownKind) == kind && column->count() < mostRows) {
                column->addWidget(rows_.emplace_back(new ParameterRow(workspace_, name)));
            }
        }
        if (column->count() == 0) {
            continue;
        }
        if (column->count() == mostRows) {
            column->addWidget(new Label(tr("Any further ones are under Parameters on the Model page."), &Theme::muted));
        }
        column->addStretch(1);
        tabs_->addTab(scrolling(content.release()), titles.at(kind));
    }
    if (tabs_->count() == 1 && tabs_->tabText(0) == titles.back()) {
        tabs_->setTabText(0, tr("Inputs"));
    }
}

bool InputsPanel::reveal(const std::string& parameter) {
    for (ParameterRow* row : rows_) {
        for (int tab = 0; row->name() == parameter && tab < tabs_->count(); ++tab) {
            if (tabs_->widget(tab)->isAncestorOf(row)) {
                tabs_->setCurrentIndex(tab);
                static_cast<QScrollArea*>(tabs_->widget(tab))->ensureWidgetVisible(row);
                row->focusField();
                return true;
            }
        }
    }
    return false;
}

} // namespace sojourn::ui
