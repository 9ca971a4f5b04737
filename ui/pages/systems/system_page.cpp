#include "core/base/text.hpp"
#include "core/project/file/file.hpp"
#include "core/project/systems/system_inputs.hpp"
#include "core/project/traits.hpp"
#include "core/study/machine.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/page.hpp"
#include "ui/pages/project/model_lists.hpp"
#include "ui/pages/systems/block_editor.hpp"
#include "ui/pages/systems/system_lists.hpp"
#include "ui/widgets/containers.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/flow_layout.hpp"
#include "ui/widgets/labels.hpp"
#include "ui/widgets/project_table.hpp"
#include <QMenu>
#include <QPushButton>
#include <QScrollArea>
#include <QSplitter>
#include <QStackedWidget>
#include <QTabBar>
#include <QVBoxLayout>

namespace sojourn::ui {

namespace {

/// The Model page of a system: its block diagram over its tables.
class SystemPage : public Page {
    Q_DECLARE_TR_FUNCTIONS(SystemPage)

public:
    explicit SystemPage(Workspace& workspace)
        : Page(workspace), editor_(new BlockEditor(workspace)), fitting_(workspace.jobs(), tr("Fitting")) {
        auto* splitter = new QSplitter(Qt::Vertical);
        splitter->addWidget(makeDiagramSide());
        splitter->addWidget(makeTablesSide());
        splitter->setChildrenCollapsible(false);
        splitter->setStretchFactor(1, 1); // A message below must not move the table.
        splitter->setSizes({15 * fontMetrics().height(), 20 * fontMetrics().height()});
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins(20, 10, 20, 6);
        column->addWidget(splitter, 1);
        column->addWidget(problem_);
        editor_->onChoice = [this] { showChoice(); };
        connect(tabs_, &QTabBar::currentChanged, this, [this] { refresh(); });
        connect(&workspace, &Workspace::assessed, this, [this] { showProblem(); });
    }

    void reveal(const Place& place) override {
        using enum Place::Kind;
        const int tab = place.kind == Crew ? crewsTab : place.kind == Parameter ? parametersTab : 0;
        tabs_->setCurrentIndex(tab);
        tables_[tab]->setCurrentIndex(tables_[tab]->model()->index(place.index, 0));
        tables_[tab]->setFocus();
    }

    void showView(const QString& view) override {
        tabs_->setCurrentIndex(view == "parameters" && !hasFixedInputs(project()) ? parametersTab : 0);
    }

protected:
    void refresh() override {
        const Project& written = document().written();
        if (!written.system) {
            return;
        }
        if (std::exchange(unit_, written.timeUnit) != unit_) {
            const std::vector<ListDescription> fresh = lists();
            for (std::size_t i = 0; i < tables_.size(); ++i) {
                tables_[i]->setColumns(fresh[i].columns);
            }
        }
        editor_->refresh();
        const int tab = tabs_->currentIndex();
        stack_->setCurrentIndex(tab);
        const std::array hints{
            tr("Numbers may have units, such as every 7000 h or 4 days. A crew mends what is listed earlier first."),
            tr("Standby matters where fewer units run than are installed. Type shares such as 10%."),
            tr("Leave a row empty if its parts are always at hand."),
            tr("Components that share a crew wait for each other. Give a member's cost to learn the best number."),
            tr("Each number that you type is a parameter, with a slider on the right. Give one an interval if it is "
               "uncertain.")};
        hint_->setText(hints.at(tab));
        lostOutput_->showText(qs(inputText(project(), {SystemInput::Kind::LostOutput})));
        lostUnit_->setText(
            qs(written.currency + " " + perUnit(shownUnit(written, SystemInput::Kind::LostOutput).value_or(unit_)))
                .trimmed());
        free_->setVisible(hasFixedInputs(written));
        for (QPushButton* button : ofRow_) {
            button->setVisible(tab == 0);
        }
        showProblem();
    }

private:
    static constexpr int crewsTab = 3;
    static constexpr int parametersTab = 4;

    [[nodiscard]] std::vector<ListDescription> lists() const {
        return {componentsList(document()), standbyList(document()), sparesList(document()), crewsList(document()),
                parametersList()};
    }

    void editSystem(const QString& description, const std::function<void(System&)>& change) {
        document().edit(description, [&](Project& edited) { change(edited.system.value()); });
    }

    void showProblem() {
        const Assessment& assessment = workspace().assessment();
        const bool trouble = !assessment.problems.empty();
        problem_->showText(!isModelled(project()) ? QString()
                           : trouble              ? qs(capitalised(assessment.problems.front().forReader()))
                                                  : qs(assessment.warnings).join(' '),
                           trouble ? &Theme::bad : &Theme::caution);
    }

    void showChoice() {
        const std::size_t count = editor_->chosen().size();
        for (const auto& [button, least] : ofBlocks_) {
            button->setEnabled(count >= least);
        }
        words_->setText(
            count > 0 || project().system.value().works.of.size() > 1
                ? tr("The plant needs %1. Click blocks to choose them.").arg(qs(structureInWords(project())))
                : tr("The plant works while a path of sound blocks leads from left to right."));
    }

    /// A button whose menu is filled each time that it opens.
    QPushButton* addMenu(FlowLayout& tools, const QString& text, const QString& help,
                         const std::function<void(QMenu&)>& fill) {
        QPushButton* button = tools.addButton(text, help, [] {});
        auto* menu = new QMenu(button);
        button->setMenu(menu);
        connect(menu, &QMenu::aboutToShow, this, [menu, fill] {
            menu->clear();
            fill(*menu);
        });
        return button;
    }

    QWidget* makeDiagramSide() {
        auto* tools = new FlowLayout;
        const auto join = [this](Works::Kind kind, int needed) {
            editSystem(tr("Join blocks"), [&](System& system) { joinBlocks(system, editor_->chosen(), kind, needed); });
        };
        ofBlocks_ = {
            {tools->addButton(tr("In parallel"), tr("Any one of the chosen blocks is enough."),
                              [join] { join(Works::Kind::Any, 1); }),
             2},
            {tools->addButton(tr("In series"), tr("All the chosen blocks are needed, as one branch."),
                              [join] { join(Works::Kind::All, 1); }),
             2},
            {addMenu(*tools, tr("Vote"), tr("Some number of the chosen blocks is needed."),
                     [this, join](QMenu& menu) {
                         const int count = votesAmong(project().system.value(), editor_->chosen());
                         if (count < 3) {
                             menu.addAction(tr("These make only %1 branches").arg(count))->setEnabled(false);
                         }
                         for (int needed = 2; needed < count; ++needed) {
                             menu.addAction(tr("%1 of these %2").arg(needed).arg(count), this,
                                            [=] { join(Works::Kind::AtLeast, needed); });
                         }
                     }),
             3},
            {tools->addButton(tr("Separate"), tr("Puts the chosen blocks back in series with all the rest."),
                              [this] {
                                  editSystem(tr("Separate blocks"),
                                             [&](System& system) { separateBlocks(system, editor_->chosen()); });
                              }),
             1},
            {tools->addButton(tr("Remove"), tr("Takes the chosen blocks out of the diagram. Their components stay."),
                              [this] {
                                  editSystem(tr("Remove blocks"),
                                             [&](System& system) { removeBlocks(system, editor_->chosen()); });
                              }),
             1}};
        addMenu(*tools, tr("Add a block"), tr("For a component that is on several paths. It is still one component."),
                [this](QMenu& menu) {
                    for (const std::string& name : namesOf(project().system.value().components)) {
                        menu.addAction(asButtonText(qs(name)), this, [this, name] {
                            editSystem(tr("Add a block"), [&](System& system) { appendBlock(system, name); });
                        });
                    }
                });
        words_->setWordWrap(false);
        words_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        auto* side = new QWidget;
        auto* column = new QVBoxLayout(side);
        column->setContentsMargins(0, 0, 0, 0);
        column->addLayout(tools);
        column->addWidget(scrolling(editor_), 1);
        column->addWidget(words_);
        return side;
    }

    QWidget* makeTablesSide() {
        const std::array titles{tr("Components"), tr("Standby and common cause"), tr("Spares"), tr("Crews"),
                                tr("Parameters")};
        for (const ListDescription& list : lists()) {
            tabs_->addTab(titles.at(tables_.size()));
            stack_->addWidget(tables_.emplace_back(new ProjectTable(workspace(), list)));
        }
        lostOutput_->onEdit = [this](const QString& text) {
            document().edit(
                tr("Change the lost output"),
                [&](Project& edited) {
                    setInputIn(document().scenario(), edited, {SystemInput::Kind::LostOutput}, utf8(text));
                },
                "lost output");
        };
        auto* tools = new FlowLayout;
        tools->addLabelled(tr("Lost output while the plant is down"), lostOutput_, lostUnit_);
        ofRow_ = {tools->addButton(tr("Raise priority"),
                                   tr("Moves the current component up the list, so that its crew mends it first."),
                                   [this] { withRow([this](std::size_t row) { raise(row); }); }),
                  tools->addButton(tr("Rate from a machine study…"),
                                   tr("Takes the current component's failures from the fit in a saved project."),
                                   [this] { withRow([this](std::size_t row) { askForMachine(row); }); })};
        free_ =
            tools->addButton(tr("Give the numbers sliders"),
                             tr("Makes a parameter of each rate, time and cost, so that it can be dragged and varied."),
                             [this] { document().edit(tr("Give the numbers sliders"), freeInputs); });
        auto* side = new QWidget;
        auto* column = new QVBoxLayout(side);
        column->setContentsMargins(0, 0, 0, 0);
        column->addWidget(tabs_);
        column->addWidget(hint_);
        column->addWidget(stack_, 1);
        column->addLayout(tools);
        return side;
    }

    void withRow(const std::function<void(std::size_t)>& work) {
        const int row = tables_.front()->currentIndex().row();
        if (row < 0 || row >= std::ssize(project().system.value().components)) {
            Q_EMIT workspace().noticeRequested(tr("First click a component in the table."), Workspace::Tone::News);
            return;
        }
        work(row);
    }

    void raise(std::size_t row) {
        if (row > 0) {
            editSystem(tr("Raise priority"),
                       [&](System& system) { std::swap(system.components[row], system.components[row - 1]); });
            tables_.front()->setCurrentIndex(tables_.front()->model()->index(static_cast<int>(row) - 1, 0));
        }
    }

    void askForMachine(std::size_t row) {
        askFileToOpen(
            this, tr("Choose a machine study"), tr("Projects (*.sojourn)"),
            [this, name = project().system.value().components[row].name](const QString& path) {
                fitting_.start(
                    [path](const Progress& progress) {
                        return failureRateOf({loadProject(pathOf(path), progress.silent()).project}, progress);
                    },
                    [this, name](const FailureRate& rate) {
                        if (workspace().attempt([&] {
                                document().edit(tr("Take a rate"),
                                                [&](Project& edited) { takeFailureRate(edited, name, rate); });
                            })) {
                            Q_EMIT workspace().noticeRequested(
                                tr("%1 fails %2 times a year. %3.")
                                    .arg(qs(name), qs(formatNumber(rate.perYear)), qs(rate.source)),
                                Workspace::Tone::News);
                        }
                    },
                    workspace().failureNotice());
            });
    }

    BlockEditor* editor_;
    Job fitting_;
    QTabBar* tabs_ = makeViewTabs(tr("Tables of the system"));
    QStackedWidget* stack_ = new QStackedWidget;
    std::vector<ProjectTable*> tables_;
    /// Each with the number of blocks that it needs.
    std::vector<std::pair<QPushButton*, std::size_t>> ofBlocks_;
    std::vector<QPushButton*> ofRow_;
    QPushButton* free_ = nullptr;
    TextField* lostOutput_ = new TextField;
    Label* lostUnit_ = new Label;
    Label* words_ = new Label({}, &Theme::muted);
    Label* hint_ = new Label({}, &Theme::muted);
    Banner* problem_ = new Banner(&Theme::bad);
    TimeUnit unit_ = project().timeUnit;
};

} // namespace

Page* makeSystemPage(Workspace& workspace) {
    return new SystemPage(workspace);
}

} // namespace sojourn::ui
