#include "ui/shell/scenario_bar.hpp"

#include "core/base/text.hpp"
#include "core/present/chain/comparison.hpp"
#include "core/project/changes.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/fields.hpp"

#include <QGridLayout>
#include <QInputDialog>
#include <QLabel>
#include <QMenu>
#include <QToolButton>

namespace sojourn::ui {

ScenarioBar::ScenarioBar(Workspace& workspace)
    : workspace_(workspace), document_(workspace.document()), menu_(new QMenu(tr("&Scenario"), this)) {
    const auto nameAt = [this](int index) {
        return index == 0 ? std::string() : document_.written().scenarios[index - 1].name;
    };
    scenario_ = new Choice([this, nameAt](int index) { document_.selectScenario(nameAt(index)); });
    baseline_ = new Choice([this, nameAt](int index) {
        using enum Baseline::Kind;
        workspace_.setBaseline(index == 0                        ? Baseline{Saved}
                               : index + 1 == baseline_->count() ? Baseline{Nothing}
                                                                 : Baseline{Scenario, nameAt(index - 1)});
    });
    scenario_->setToolTip(tr("While a scenario is selected, changes to the inputs go into it."));
    baseline_->setToolTip(tr("What the arrows under the headline figures compare with."));
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setVerticalSpacing(4);
    int row = 0;
    for (const auto& [text, choice] : {std::pair{tr("Scenario"), scenario_}, {tr("Compare with"), baseline_}}) {
        choice->setAccessibleName(text);
        choice->setFixedWidth(fontMetrics().averageCharWidth() * 27);
        grid->addWidget(new QLabel(text), row, 0, Qt::AlignRight);
        grid->addWidget(choice, row++, 1);
    }

    QAction* add = menu_->addAction(tr("&New scenario…"), this, [this] { askForNewScenario(); });
    keep_ = menu_->addAction(tr("&Keep my changes as a scenario…"), this, [this] { keepChangesAsScenario(); });
    menu_->addSeparator();
    forScenario_ = {menu_->addAction(tr("&Rename scenario…"), this, [this] { rename(); }),
                    menu_->addAction(tr("Make it the &present values"), this, [this] { adopt(); }),
                    menu_->addAction(tr("&Delete scenario"), this, [this] { remove(); })};
    auto* plus = new QToolButton;
    plus->setText("+");
    plus->setToolTip(tr("Add a scenario"));
    plus->setAccessibleName(plus->toolTip());
    grid->addWidget(plus, 0, 2);
    connect(plus, &QToolButton::clicked, add, &QAction::trigger);
    connect(&document_, &Document::changed, this, &ScenarioBar::showScenarios);
    connect(&workspace_, &Workspace::assessed, this, &ScenarioBar::showScenarios);
    showScenarios();
}

void ScenarioBar::showScenarios() {
    const std::vector<Scenario>& scenarios = document_.written().scenarios;
    const auto indexOf = [&](const std::string& name) {
        return name.empty() ? 0 : static_cast<int>(findNamed(scenarios, name).value_or(-1)) + 1;
    };
    const QStringList names = QStringList{qs(presentName)} + qs(namesOf(scenarios));
    scenario_->showChoices(names, indexOf(document_.scenario()));
    const Baseline& baseline = workspace_.baseline();
    baseline_->showChoices(QStringList{tr("The saved values")} + names + QStringList{tr("Nothing")},
                           baseline.kind == Baseline::Kind::Saved     ? 0
                           : baseline.kind == Baseline::Kind::Nothing ? static_cast<int>(names.size()) + 1
                                                                      : indexOf(baseline.scenario) + 1);
    menu_->menuAction()->setEnabled(document_.isOpen());
    keep_->setEnabled(document_.scenario().empty() && !document_.changesBackToSaved().empty());
    for (QAction* action : forScenario_) {
        action->setEnabled(!document_.scenario().empty());
    }
}

void ScenarioBar::askName(const QString& title, const std::string& suggestion,
                          std::function<void(const std::string&)> named) {
    auto* dialog = new QInputDialog(this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(title);
    dialog->setLabelText(tr("Name of the scenario:"));
    dialog->setTextValue(qs(suggestion));
    connect(dialog, &QInputDialog::textValueSelected, this,
            [this, suggestion, named = std::move(named)](const QString& text) {
                std::vector<std::string> taken = namesOf(document_.written().scenarios);
                std::erase(taken, suggestion == document_.scenario() ? suggestion : "");
                taken.emplace_back(presentName);
                workspace_.attempt(
                    [&] { named(unusedName(text.trimmed().isEmpty() ? suggestion : utf8(text.trimmed()), taken)); });
            });
    dialog->open();
}

void ScenarioBar::askForNewScenario() {
    askName(
        tr("New scenario"), unusedName(utf8(tr("New scenario")), namesOf(document_.written().scenarios)),
        [this](const std::string& name) {
            const Changes inView = changesBetween(document_.written(), document_.project());
            document_.edit(tr("Add a scenario"), [&](Project& project) {
                project.scenarios.push_back({name, inView});
            });
            document_.selectScenario(name);
            Q_EMIT workspace_.noticeRequested(
                tr("Changes to the inputs now go into %1. Choose %2 at the top to return to the project's own values.")
                    .arg(qs(inQuotes(name)), qs(presentName)),
                Workspace::Tone::News);
        });
}

void ScenarioBar::keepChangesAsScenario() {
    askName(tr("Keep changes"), unusedName(utf8(tr("My changes")), namesOf(document_.written().scenarios)),
            [this](const std::string& name) {
                const Changes back = document_.changesBackToSaved();
                document_.edit(tr("Keep changes as a scenario"), [&](Project& project) {
                    const Project changed = project;
                    applyChanges(project, back);
                    project.scenarios.push_back({name, changesBetween(project, changed)});
                });
                document_.selectScenario(name);
            });
}

void ScenarioBar::rename() {
    askName(tr("Rename scenario"), document_.scenario(), [this](const std::string& name) {
        document_.edit(tr("Rename a scenario"), [&](Project& project) {
            project.scenarios[*findNamed(project.scenarios, document_.scenario())].name = name;
        });
        document_.selectScenario(name);
    });
}

void ScenarioBar::remove() {
    document_.edit(tr("Delete a scenario"), [this](Project& project) {
        std::erase_if(project.scenarios,
                      [this](const Scenario& scenario) { return scenario.name == document_.scenario(); });
    });
}

void ScenarioBar::adopt() {
    workspace_.attempt([this] {
        document_.edit(tr("Adopt a scenario"),
                       [this](Project& project) { project = withScenario(project, document_.scenario()); });
        document_.selectScenario({});
    });
}

} // namespace sojourn::ui
