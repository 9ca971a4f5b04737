#include "core/base/text.hpp"
#include "core/project/editing.hpp"
#include "core/project/typed_values.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/page.hpp"
#include "ui/pages/project/diagram_editor.hpp"
#include "ui/pages/project/matrix_view.hpp"
#include "ui/pages/project/model_lists.hpp"
#include "ui/pages/project/selection_strip.hpp"
#include "ui/widgets/containers.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/flow_layout.hpp"
#include "ui/widgets/labels.hpp"

#include <QCheckBox>
#include <QSplitter>
#include <QStackedWidget>
#include <QTabBar>
#include <QToolButton>
#include <QVBoxLayout>

#include "ui/pages/project/phases_view.hpp"
#include <algorithm>
#include <tuple>

namespace sojourn::ui {
namespace {

class ModelPage : public Page {
    Q_DECLARE_TR_FUNCTIONS(ModelPage)
public:
    explicit ModelPage(Workspace& workspace)
        : Page(workspace), editor_(new DiagramEditor(workspace)), strip_(new SelectionStrip(workspace)),
          matrix_(new MatrixView(workspace)), phases_(new PhasesView(workspace)) {
        for (const QString& title : {tr("Diagram"), tr("States"), tr("Transitions"), tr("Actions"), tr("Parameters"),
                                     tr("Matrix"), tr("Phases")}) {
            tabs_->addTab(title);
        }
        for (const ListDescription& list : lists()) {
            stack_->addWidget(tables_.emplace_back(new ProjectTable(workspace, list)));
        }
        stack_->addWidget(matrix_);
        stack_->addWidget(phases_);
        auto* splitter = new QSplitter;
        splitter->addWidget(makeDiagramSide());
        splitter->addWidget(stack_);
        splitter->setChildrenCollapsible(false);
        splitter->setSizes({1000, 1000});
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins(20, 10, 20, 6);
        column->addWidget(tabs_);
        column->addWidget(makeTimeControls());
        column->addWidget(hint_);
        column->addWidget(splitter, 1);
        column->addWidget(problem_);

        editor_->onSelection = [this] { strip_->follow(*editor_); };
        connect(tabs_, &QTabBar::currentChanged, this, [this] { refresh(); });
        connect(&workspace, &Workspace::assessed, this, [this] { showProblem(); });
        const QSignalBlocker quiet(tabs_);
        tabs_->setCurrentIndex(fitsDiagram(project()) ? diagramTab : statesTab);
    }

    void reveal(const Place& place) override {
        using enum Place::Kind;
        const std::array kinds{State, Transition, Action, Parameter};
        const auto list = static_cast<std::size_t>(std::find(kinds.begin(), kinds.end(), place.kind) - kinds.begin());
        if (list < kinds.size()) {
            tabs_->setCurrentIndex(statesTab + static_cast<int>(list));
            tables_[list]->setCurrentIndex(tables_[list]->model()->index(place.index, 0));
            tables_[list]->setFocus();
        } else if (place.kind == Phase) {
            tabs_->setCurrentIndex(phasesTab);
            phases_->reveal(place.index);
        }
    }

    void showView(const QString& view) override {
        tabs_->setCurrentIndex(
            statesTab + static_cast<int>(QStringList{"states", "transitions", "actions", "parameters"}.indexOf(view)));
    }

protected:
    void refresh() override {
        const Model& model = document().written().model;
        const int tab = tabs_->currentIndex();
        showParts();
        if (!diagramSide_->isHidden()) {
            editor_->refresh();
            strip_->follow(*editor_);
        }
        if (tab == matrixTab) {
            matrix_->refresh();
        } else if (tab == phasesTab) {
            phases_->refresh();
        }
        tabs_->setTabVisible(phasesTab, model.time == TimeKind::Continuous || !model.phases.empty());
        if (const std::tuple units(model.time, project().timeUnit, project().currency); units != units_) {
            units_ = units;
            const std::vector<ListDescription> fresh = lists();
            for (std::size_t i = 0; i < tables_.size(); ++i) {
                tables_[i]->setColumns(fresh[i].columns);
            }
        }
        time_->showChoices({tr("continuously"), tr("in steps")}, static_cast<int>(model.time));
        step_->showText(qs(model.step.text()));
        stepUnit_->setText(model.step == Value(1) ? qs(keyword(project().timeUnit)) : qs(plural(project().timeUnit)));
        step_->parentWidget()->setVisible(model.time == TimeKind::Discrete);
        start_->showText(qs(model.start));
        start_->setPlaceholderText(model.states.empty() ? QString() : qs(model.states[0].name));
        size_->setText(qs(counted(model.states.size(), "state", "states") + ", " +
                          counted(model.transitions.size(), "transition", "transitions")));
        showProblem();
    }

    void resizeEvent(QResizeEvent* /*event*/) override {
        if (const bool wasHidden = diagramSide_->isHidden(); showParts(), wasHidden && !diagramSide_->isHidden()) {
            editor_->refresh();
        }
    }

private:
    static constexpr int diagramTab = 0;
    static constexpr int statesTab = 1;
    static constexpr int matrixTab = 5;
    static constexpr int phasesTab = 6;

    [[nodiscard]] std::vector<ListDescription> lists() const {
        return {statesList(project()), transitionsList(project()), actionsList(project()), parametersList()};
    }

    /// A wide window has room for the diagram beside each table.
    void showParts() {
        const int tab = tabs_->currentIndex();
        diagramSide_->setVisible(tab == diagramTab || (width() >= 70 * fontMetrics().height() && tab != phasesTab &&
                                                       fitsDiagram(project())));
        stack_->setVisible(tab != diagramTab);
        timeControls_->setVisible(tab != diagramTab || project().model.transitions.empty());
        stack_->setCurrentIndex(std::max(tab - statesTab, 0));
        const std::array hints{
            QString(),
            tr("A duration or a cost may be a number, a formula or the name of a parameter, whose "
               "value shows in blue."),
            tr("Type a number, a formula or the name of a parameter, whose value shows in blue. "
               "\"rest\" is the chance left over."),
            tr("An action is a choice in a state, such as leave, maintain or replace. Give a state "
               "two or more, each with its own transitions, and the Best policy page finds the best."),
            tr("A parameter is a number with a name. Use the name in the other tables, and it has a "
               "slider on the right."),
            QString(),
            tr("Phases follow each other from time 0, and then repeat: for a mission, the seasons, or tests within "
               "overhauls. Overview shows a cycle, and Predict the first few.")};
        hint_->showText(hints.at(tab));
    }

    void showProblem() {
        const std::vector<Problem>& problems = workspace().assessment().problems;
        problem_->showText(problems.empty() || project().model.states.empty()
                               ? QString()
                               : qs(capitalised(problems.front().forReader())));
    }

    QWidget* makeDiagramSide() {
        auto* tools = new FlowLayout;
        const auto button = [&](const QString& text, const QString& tip, const std::function<void()>& action) {
            auto* made = new QToolButton;
            made->setText(text);
            made->setToolTip(tip);
            made->setAccessibleName(text.size() > 1 ? text : tip);
            connect(made, &QToolButton::clicked, this, action);
            tools->addWidget(made);
        };
        button(tr("Add a state"), tr("Or double-click the diagram, or press Insert"),
               [this] { editor_->addNewState(); });
        button(tr("Lay out"), tr("Arrange all the states afresh"), [this] { editor_->layOut(); });
        button("−", tr("Zoom out"), [this] { editor_->zoom(0.8); });
        button("+", tr("Zoom in"), [this] { editor_->zoom(1.25); });
        button(tr("Fit"), tr("Show the whole diagram"), [this] { editor_->fit(); });
        auto* shares = new QCheckBox(tr("Long-run shares"));
        connect(shares, &QCheckBox::toggled, editor_, &DiagramEditor::showShares);
        tools->addWidget(shares);
        size_->setWordWrap(false);
        tools->addWidget(size_);
        // The strip lies over the foot of the diagram, so that selecting something does not move the drawing.
        auto* over = new QVBoxLayout(editor_);
        over->setContentsMargins(0, 0, 0, 0);
        over->addStretch(1);
        over->addWidget(strip_);
        auto* column = new QVBoxLayout(diagramSide_);
        column->setContentsMargins(0, 0, 0, 0);
        column->addLayout(tools);
        column->addWidget(editor_, 1);
        return diagramSide_;
    }

    QWidget* makeTimeControls() {
        time_ = new Choice([this](int index) {
            workspace().attempt([&] {
                document().edit(tr("Change the kind of time"),
                                [&](Project& edited) { setTimeKind(edited, static_cast<TimeKind>(index)); });
            });
            refresh();
        });
        time_->setToolTip(tr("This keeps every number as it is. To keep the model's behaviour instead, convert it on "
                             "the Analyse page."));
        step_->onEdit = [this](const QString& text) {
            document().edit(
                tr("Change the step"),
                [&](Project& edited) {
                    edited.model.step = typedValue(utf8(text), quantityOf(edited, Quantity::Kind::Time), edited);
                },
                "step");
        };
        start_->onEdit = [this](const QString& text) {
            const std::string name = utf8(text.trimmed());
            document().edit(
                tr("Choose the start"),
                [&](Project& edited) {
                    edited.model.start = name.empty() ? name : edited.model.states[stateIndex(edited, name)].name;
                },
                "start");
        };
        auto* row = new FlowLayout(timeControls_);
        row->addLabelled(tr("Time moves"), time_);
        row->addLabelled(tr("A step is"), step_, stepUnit_);
        row->addLabelled(tr("Start in"), start_);
        return timeControls_;
    }

    DiagramEditor* editor_;
    SelectionStrip* strip_;
    MatrixView* matrix_;
    PhasesView* phases_;
    QTabBar* tabs_ = makeViewTabs(tr("Views of the model"));
    QWidget* diagramSide_ = new QWidget;
    QWidget* timeControls_ = new QWidget;
    QStackedWidget* stack_ = new QStackedWidget;
    std::vector<ProjectTable*> tables_;
    Choice* time_ = nullptr;
    TextField* step_ = new TextField;
    Label* stepUnit_ = new Label;
    TextField* start_ = new TextField(22);
    Label* size_ = new Label({}, &Theme::muted);
    Label* hint_ = new Label({}, &Theme::muted);
    Banner* problem_ = new Banner(&Theme::bad);
    /// What the tables' titles depend on.
    std::tuple<TimeKind, TimeUnit, std::string> units_{project().model.time, project().timeUnit, project().currency};
};

} // namespace

Page* makeModelPage(Workspace& workspace) {
    return new ModelPage(workspace);
}

} // namespace sojourn::ui
