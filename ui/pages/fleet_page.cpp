#include "core/fit/fleet_project.hpp"
#include "core/fit/plan_project.hpp"
#include "core/present/fleet_answer.hpp"
#include "core/records/inspections.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/wear_page.hpp"
#include "ui/widgets/fields.hpp"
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

void editTreatments(Project& project, const std::function<void(std::vector<Treatment>&)>& change) {
    std::vector<Treatment> treatments = treatmentsOf(project);
    change(treatments);
    project.sections.edit<FleetSettings>([&](FleetSettings& settings) { settings.treatments = treatments; });
}

class FleetPage : public WearPage {
    Q_DECLARE_TR_FUNCTIONS(FleetPage)
public:
    explicit FleetPage(Workspace& workspace)
        : WearPage(workspace, fleetAnswer, tr("Forecasting")), counting_(workspace.jobs(), tr("Counting")) {
        aim_ = new Choice(
            [this](int aim) { change([&](FleetSettings& settings) { settings.aim = static_cast<FleetAim>(aim); }); });
        budget_ = new NumberField({.least = 0}, tr("auto"), [this](std::optional<double> budget) {
            change([&](FleetSettings& settings) { settings.budget = budget; }, "budget");
        });
        target_ = new NumberField({.least = 0, .most = 1, .percent = true}, {}, [this](std::optional<double> share) {
            change([&](FleetSettings& settings) { settings.target = share.value_or(0); }, "target");
        });
        steps_ = new NumberField(
            {.least = 1, .most = FleetSettings::mostSteps, .whole = true}, {}, [this](std::optional<double> steps) {
                change([&](FleetSettings& settings) { settings.steps = static_cast<int>(steps.value_or(1)); }, "steps");
            });
        aimRow_ = controls().addLabelled(tr("Find"), aim_);
        budgetRow_ = controls().addLabelled(tr("Budget"), budget_, budgetUnit_);
        targetRow_ = controls().addLabelled(tr("Failed at most"), target_, new Label("%"));
        stepsRow_ = controls().addLabelled(tr("Over"), steps_, stepsUnit_);
        showTables_ = addButton({}, {}, [this] { showSettings(); });
        showTables_->setObjectName("fleetTables");
        showTables_->setCheckable(true);
        showTables_->setChecked(!hasFleet(project()));
        fromRecords_ = addButton(tr("Count from the records"), tr("Go back to each asset's last grade."),
                                 [this] { change([](FleetSettings& settings) { settings.counts.clear(); }); });
        make_ =
            addButton(tr("Make it a project"),
                      tr("Make a model in steps of a year, with the treatments as its actions."), [this] {
                          makeProject(fleetProjectOf, "fleet",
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
        const auto& settings = document().settings<FleetSettings>();
        const bool applies = inSteps(project()) || hasWear(project());
        const bool yearly =
            !inSteps(project()) || (project().timeUnit == TimeUnit::Year && project().model.step == Value(1));
        aim_->showChoices(
            {tr("The best use of a budget"), tr("The least spend for a target"), tr("What the present policy gives")},
            static_cast<int>(settings.aim));
        budget_->showNumber(settings.budget);
        target_->showNumber(settings.target);
        steps_->showNumber(settings.steps);
        budgetUnit_->setText((yearly ? tr("%1 a year") : tr("%1 a step")).arg(qs(project().currency)).trimmed());
        stepsUnit_->setText(yearly ? tr("years") : tr("steps"));
        showTables_->setText(inSteps(project()) ? tr("Counts") : tr("Counts and treatments"));
        for (QWidget* control : std::vector<QWidget*>{aimRow_, stepsRow_, showTables_}) {
            control->setVisible(applies);
        }
        budgetRow_->setVisible(applies && settings.aim == FleetAim::Budget);
        targetRow_->setVisible(applies && settings.aim == FleetAim::Target);
        fromRecords_->setVisible(hasInspections(project()) && !settings.counts.empty());
        make_->setVisible(applies && !inSteps(project()) && !treatmentsOf(project()).empty());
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
                [snapshot = project()](const Progress& progress) { return fleetCountsOf(snapshot, progress); }, show,
                [=](const Error&) { show({}); });
        }
    }

private:
    void change(const std::function<void(FleetSettings&)>& edit, const QString& mergeKey = {}) {
        document().editSettings<FleetSettings>(tr("Change the fleet"), edit, mergeKey);
    }

    /// The counts in the records show until one is typed over.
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
            countsByState(project, counts);
            project.sections.edit<FleetSettings>([&](FleetSettings& settings) { settings.counts = counts; });
        };
        return {{tr("Grade"), [](const Project& project, std::size_t row) { return project.model.states[row].name; }},
                {tr("Assets now"), text, set}};
    }

    static Column textColumn(const QString& title, std::string Treatment::*member, bool isGrade) {
        Column column{
            title, [=](const Project& project, std::size_t row) { return treatmentsOf(project)[row].*member; },
            [=](Project& project, std::size_t row, const std::string& text) {
                editTreatments(project, [&](std::vector<Treatment>& treatments) { treatments[row].*member = text; });
            }};
        if (isGrade) {
            column.choices = [](const Project& project, std::size_t) { return gradesOf(project); };
        }
        return column;
    }

    static Column numberColumn(const QString& title, double Treatment::*member, bool percent) {
        return {
            title,
            [=](const Project& project, std::size_t row) {
                const double number = treatmentsOf(project)[row].*member;
                return percent ? formatForEditing(100 * number) + " %" : formatForEditing(number);
            },
            [=](Project& project, std::size_t row, const std::string& text) {
                const double number = numberInCell(percent && text.find('%') == std::string::npos ? text + "%" : text);
                editTreatments(project, [&](std::vector<Treatment>& treatments) { treatments[row].*member = number; });
            }};
    }

    static ListDescription treatmentList() {
        return {.name = tr("treatments"),
                .count = [](const Project& project) { return treatmentsOf(project).size(); },
                .columns = {textColumn(tr("Treatment"), &Treatment::name, false),
                            textColumn(tr("In grade"), &Treatment::state, true),
                            numberColumn(tr("Cost"), &Treatment::cost, false),
                            textColumn(tr("Brings it to"), &Treatment::result, true),
                            numberColumn(tr("Chance it works"), &Treatment::success, true)},
                .append =
                    [](Project& project) {
                        const std::vector<std::string> grades = gradesOf(project);
                        editTreatments(project, [&](std::vector<Treatment>& treatments) {
                            treatments.push_back({.result = grades.empty() ? "" : grades.front()});
                        });
                    },
                .remove =
                    [](Project& project, const std::vector<std::size_t>& rows) {
                        editTreatments(project,
                                       [&](std::vector<Treatment>& treatments) { removeAt(treatments, rows); });
                    }};
    }

    Job counting_;
    std::vector<FleetCount> recorded_;
    Choice* aim_;
    NumberField* budget_;
    NumberField* target_;
    NumberField* steps_;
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
