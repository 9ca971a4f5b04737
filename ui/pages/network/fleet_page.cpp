#include "core/answer/wording.hpp"
#include "core/present/network/fleet_answer.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/models/study_models.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/settings_fields.hpp"
#include "ui/pages/wear_page.hpp"
#include "ui/widgets/item_list.hpp"
#include "ui/widgets/labels.hpp"
#include "ui/widgets/project_table.hpp"

#include <QHBoxLayout>
#include <QPushButton>

#include <algorithm>

namespace sojourn::ui {
namespace {

using Column = ListDescription::Column;

bool inSteps(const Project& project) {
    return project.model.time == TimeKind::Discrete;
}

/// The states that assets are counted in are the model's first so many.
std::size_t countedStates(const Project& project) {
    return inSteps(project) ? project.model.states.size() : gradesOf(project).size();
}

std::vector<Treatment> treatmentsOf(const Project& project) {
    return treatmentsFor(project, gradesOf(project));
}

class FleetPage : public WearPage {
    Q_DECLARE_TR_FUNCTIONS(FleetPage)
public:
    explicit FleetPage(Workspace& workspace)
        : WearPage(workspace, fleetAnswer, tr("Forecasting")), counting_(workspace.jobs(), tr("Counting")) {
        aim_ = new Choice([this](int aim) {
            settings_.change([&](FleetSettings& settings) { settings.aim = static_cast<FleetAim>(aim); });
        });
        aimRow_ = controls().addLabelled(tr("Find"), aim_);
        budgetRow_ = controls().addLabelled(
            tr("Budget"), settings_.number(&FleetSettings::budget, {.least = 0}, tr("auto")), budgetUnit_);
        targetRow_ = controls().addLabelled(
            tr("Failed at most"), settings_.number(&FleetSettings::target, {.least = 0, .most = 1, .percent = true}),
            new Label("%"));
        stepsRow_ = controls().addLabelled(
            tr("Over"),
            settings_.number(&FleetSettings::steps, {.least = 1, .most = FleetSettings::mostSteps, .whole = true}),
            stepsUnit_);
        showTables_ = controls().addButton({}, {}, [this] { showSettings(); });
        showTables_->setObjectName("fleetTables");
        showTables_->setCheckable(true);
        showTables_->setChecked(!describesFleet(project()));
        fromRecords_ =
            controls().addButton(tr("Count from the records"), tr("Go back to each asset's last grade."), [this] {
                settings_.change([](FleetSettings& settings) { settings.counts.clear(); });
            });
        make_ = controls().addButton(
            tr("Make it a project"), tr("Make a model in steps of a year, with the treatments as its actions."),
            [this] {
                makeProject(modelInYears, "fleet",
                            tr("The model now goes in steps of a year, and the treatments are its actions."));
            });

        counts_ =
            new ProjectTable(workspace, {.name = tr("counts"), .count = countedStates, .columns = countColumns()});
        counts_->fitRows(8);
        counts_->setMaximumWidth(230);
        treatments_ = new ProjectTable(workspace, treatmentList());
        treatments_->fitRows(8);
        auto* row = new QHBoxLayout(tables_);
        row->setContentsMargins(0, 0, 0, 0);
        row->addWidget(counts_, 2, Qt::AlignTop);
        row->addWidget(treatments_, 5, Qt::AlignTop);
        row->addStretch();
        addInset(tables_);
    }

protected:
    void showSettings() override {
        const auto& settings = *settings_;
        const bool applies = inSteps(project()) || hasWear(project()) || isWearModel(project());
        const Wording wording(inSteps(project()) ? project() : Project());
        aim_->showChoices(
            {tr("The best use of a budget"), tr("The least spend for a target"), tr("What the present policy gives")},
            static_cast<int>(settings.aim));
        budgetUnit_->setText((qs(project().currency) + ' ' + qs(wording.perTime())).trimmed());
        stepsUnit_->setText(qs(wording.timeUnit()));
        showTables_->setText(inSteps(project()) ? tr("Counts") : tr("Counts and treatments"));
        for (QWidget* control : std::vector<QWidget*>{aimRow_, stepsRow_, showTables_}) {
            control->setVisible(applies);
        }
        budgetRow_->setVisible(applies && settings.aim == FleetAim::Budget);
        targetRow_->setVisible(applies && settings.aim == FleetAim::Target);
        fromRecords_->setVisible(hasInspections(project()) && !settings.counts.empty());
        make_->setVisible(hasWear(project()) && !inSteps(project()) && !treatmentsOf(project()).empty());
        tables_->setVisible(applies && showTables_->isChecked());
        treatments_->setVisible(!inSteps(project()));
        const auto show = [this](std::vector<FleetCount> counts) {
            if (counts != recorded_) {
                recorded_ = std::move(counts);
                counts_->setColumns(countColumns());
            }
        };
        if (settings.counts.empty()) {
            counting_.follow(
                [snapshot = study()](const Progress& progress) { return startingCounts(snapshot, progress); }, show,
                [=](const Error&) { show({}); });
        }
    }

private:
    /// The starting counts show until one is typed over.
    [[nodiscard]] std::vector<Column> countColumns() const {
        const auto countsIn = [recorded = recorded_](const Project& project) {
            const std::vector<FleetCount>& typed = project.sections.get<FleetSettings>().counts;
            return typed.empty() ? recorded : typed;
        };
        const auto text = [=](const Project& project, std::size_t row) {
            double total = 0;
            for (const FleetCount& count : countsIn(project)) {
                total += count.state == project.model.states[row].name ? count.count : 0;
            }
            return formatForEditing(total);
        };
        const auto set = [=](Project& project, std::size_t row, const std::string& typed) {
            std::vector<FleetCount> counts = countsIn(project);
            const std::string& state = project.model.states[row].name;
            std::erase_if(counts, [&](const FleetCount& count) {
                return count.state == state || !findNamed(project.model.states, count.state);
            });
            counts.push_back({state, typed.empty() ? 0 : numberInCell(typed)});
            countsAmong(namesOf(project.model.states), counts);
            project.sections.edit<FleetSettings>([&](FleetSettings& settings) { settings.counts = counts; });
        };
        return {{tr("Grade"), [](const Project& project, std::size_t row) { return project.model.states[row].name; }},
                {tr("Assets now"), text, set}};
    }

    static ListDescription treatmentList() {
        const ItemList<Treatment> list(treatmentsOf, [](Project& project, std::vector<Treatment> treatments) {
            project.sections.edit<FleetSettings>(
                [&](FleetSettings& settings) { settings.treatments = std::move(treatments); });
        });
        const auto writeChance = [](const Project&, const Treatment& treatment) {
            return formatForEditing(100 * treatment.success) + " %";
        };
        const auto setChance = [](const Project&, Treatment& treatment, const std::string& text) {
            treatment.success = numberInCell(text.find('%') == std::string::npos ? text + "%" : text);
        };
        const auto renewal = [](const Project& project) {
            const std::vector<std::string> grades = gradesOf(project);
            return Treatment{.result = grades.empty() ? "" : grades.front()};
        };
        return list.describe(
            tr("treatments"),
            {list.text(tr("Treatment"), &Treatment::name), list.text(tr("In grade"), &Treatment::state, gradesOf),
             list.number(tr("Cost"), &Treatment::cost), list.text(tr("Brings it to"), &Treatment::result, gradesOf),
             list.column(tr("Chance it works"), writeChance, setChance)},
            renewal);
    }

    SettingsFields<FleetSettings> settings_{document(), tr("Change the fleet")};
    Job counting_;
    std::vector<FleetCount> recorded_;
    Choice* aim_;
    Label* budgetUnit_ = new Label;
    Label* stepsUnit_ = new Label;
    QWidget* aimRow_;
    QWidget* budgetRow_;
    QWidget* targetRow_;
    QWidget* stepsRow_;
    QPushButton* showTables_;
    QPushButton* fromRecords_;
    QPushButton* make_;
    QWidget* tables_ = new QWidget;
    ProjectTable* counts_;
    ProjectTable* treatments_;
};

} // namespace

Page* makeFleetPage(Workspace& workspace) {
    return new FleetPage(workspace);
}

} // namespace sojourn::ui
