#include "core/answer/wording.hpp"
#include "core/present/network/fleet_answer.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/models/study_models.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/settings_fields.hpp"
#include "ui/widgets/item_list.hpp"
#include "ui/widgets/labels.hpp"
#include "ui/widgets/project_table.hpp"

#include <QHBoxLayout>
#include <QPushButton>

#include "core/project/settings/records/planning_changes.hpp"
#include "ui/pages/study_page.hpp"
#include <algorithm>

namespace sojourn::ui {
namespace {

bool inSteps(const Project& project) {
    return project.model.time == TimeKind::Discrete;
}

/// What the tables need to know of the study, which may have to be read from its records.
struct Tables {
    std::vector<std::string> states;
    /// Those that count until the user types over one.
    std::vector<FleetCount> counts;

    bool operator==(const Tables&) const = default;
};

Tables tablesOf(Study study, const Progress& progress) {
    study.written.sections.edit<FleetSettings>([](FleetSettings& settings) { settings.counts.clear(); });
    return {inSteps(study.written) ? namesOf(study.written.model.states) : study.grades(progress)->states,
            countsToForecast(study, progress)};
}

Project inYears(const Study& study, const Progress& progress) {
    Project model = modelInYears(study, progress);
    model.sections.edit<FleetSettings>([&](FleetSettings& settings) { settings.counts = study.fleetCounts(); });
    return model;
}

class FleetPage : public StudyPage {
    Q_DECLARE_TR_FUNCTIONS(FleetPage)
public:
    explicit FleetPage(Workspace& workspace)
        : StudyPage(workspace, fleetAnswer, tr("Forecasting")), counting_(workspace.jobs(), tr("Counting")) {
        aim_ = new Choice([this](int aim) {
            settings_.change([&](FleetSettings& settings) { settings.aim = static_cast<FleetAim>(aim); });
        });
        aimRow_ = controls().addLabelled(tr("Find"), aim_);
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
        open_ = addOpenAsModel(tr("A model in steps of a year at constant rates, with the treatments as its actions."),
                               inYears, "fleet");
        assets_ = addNextStep(tr("Which assets first"), "assets");

        counts_ = new ProjectTable(workspace, countList());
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
        const bool stated = statedPractice(project(), known_.states, study().wearUnit()).has_value();
        aim_->showChoices({tr("The best use of a budget"), tr("The least spend for a target"),
                           inSteps(project()) ? tr("What the present policy gives")
                           : stated           ? tr("What the present practice gives")
                                              : tr("What treating only failures gives")},
                          static_cast<int>(settings.aim));
        stepsUnit_->setText(qs(wording.timeUnit()));
        showTables_->setText(inSteps(project()) ? tr("Counts") : tr("Counts and treatments"));
        for (QWidget* control : std::vector<QWidget*>{aimRow_, stepsRow_, showTables_}) {
            control->setVisible(applies);
        }

        targetRow_->setVisible(applies && settings.aim == FleetAim::Target);
        fromRecords_->setVisible(hasInspections(project()) && !settings.counts.empty());
        open_->setVisible(hasWear(project()) && !inSteps(project()) &&
                          !treatmentsFor(project(), known_.states).empty());
        assets_->setVisible(hasInspections(project()));
        tables_->setVisible(applies && showTables_->isChecked());
        treatments_->setVisible(!inSteps(project()));
        const auto show = [this](Tables tables) {
            if (tables != known_) {
                known_ = std::move(tables);
                counts_->setList(countList());
                treatments_->setList(treatmentList());
                showSettings();
            }
        };
        counting_.follow([snapshot = study()](const Progress& progress) { return tablesOf(snapshot, progress); }, show,
                         [=](const Error&) { show({}); });
    }

private:
    [[nodiscard]] ListDescription countList() const {
        const std::vector<std::string> states = known_.states;
        const auto countsIn = [recorded = known_.counts](const Project& project) {
            const std::vector<FleetCount>& typed = project.sections.get<FleetSettings>().counts;
            return typed.empty() ? recorded : typed;
        };
        const auto text = [=](const Project& project, std::size_t row) {
            double total = 0;
            for (const FleetCount& count : countsIn(project)) {
                total += count.state == states[row] ? count.count : 0;
            }
            return formatForEditing(total);
        };
        const auto set = [=](Project& project, std::size_t row, const std::string& typed) {
            std::vector<FleetCount> counts = countsIn(project);
            const std::string& state = states[row];
            std::erase_if(counts, [&](const FleetCount& count) {
                return count.state == state || std::count(states.begin(), states.end(), count.state) == 0;
            });
            counts.push_back({state, typed.empty() ? 0 : numberInCell(typed)});
            countsAmong(states, counts);
            project.sections.edit<FleetSettings>([&](FleetSettings& settings) { settings.counts = counts; });
        };
        return {.name = tr("counts"),
                .count = [states](const Project&) { return states.size(); },
                .columns = {{tr("Grade"), [states](const Project&, std::size_t row) { return states[row]; }},
                            {tr("Assets now"), text, set}}};
    }

    /// Those of the selected scenario.
    [[nodiscard]] ListDescription treatmentList() const {
        const auto grades = [states = known_.states](const Project&) { return states; };
        const auto read = [states = known_.states, source = &document()](Project project) {
            if (const auto scenario = findNamed(project.scenarios, source->scenario())) {
                applyPlanning(project.sections, project.scenarios[*scenario].changes.planning.get<PlanningChanges>());
            }
            return treatmentsFor(project, states);
        };
        const auto write = [source = &document()](Project& project, const std::vector<Treatment>& treatments) {
            editInScenario(project, source->scenario(), [&](Sections& sections) {
                sections.edit<FleetSettings>([&](FleetSettings& settings) { settings.treatments = treatments; });
            });
        };
        const ItemList<Treatment> list(read, write);
        const auto writeChance = [](const Project&, const Treatment& treatment) {
            return formatForEditing(100 * treatment.success) + " %";
        };
        const auto setChance = [](const Project&, Treatment& treatment, const std::string& text) {
            treatment.success = numberInCell(text.find('%') == std::string::npos ? text + "%" : text);
        };
        const auto renewal = [states = known_.states](const Project&) {
            return Treatment{.result = states.empty() ? "" : states.front()};
        };
        return list.describe(
            tr("treatments"),
            {list.text(tr("Treatment"), &Treatment::name), list.text(tr("In grade"), &Treatment::state, grades),
             list.number(tr("Cost"), &Treatment::cost), list.text(tr("Brings it to"), &Treatment::result, grades),
             list.column(tr("Chance it works"), writeChance, setChance)},
            renewal);
    }

    SettingsFields<FleetSettings> settings_{document(), tr("Change the fleet")};
    Job counting_;
    Tables known_;
    Choice* aim_;

    Label* stepsUnit_ = new Label;
    QWidget* aimRow_;

    QWidget* targetRow_;
    QWidget* stepsRow_;
    QPushButton* showTables_;
    QPushButton* fromRecords_;
    QPushButton* open_;
    QPushButton* assets_;
    QWidget* tables_ = new QWidget;
    ProjectTable* counts_;
    ProjectTable* treatments_;
};

} // namespace

Page* makeFleetPage(Workspace& workspace) {
    return new FleetPage(workspace);
}

} // namespace sojourn::ui
