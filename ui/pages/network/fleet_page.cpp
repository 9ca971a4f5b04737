#include "core/answer/wording.hpp"
#include "core/present/network/fleet_answer.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/models/study_models.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/settings_fields.hpp"
#include "ui/widgets/labels.hpp"
#include "ui/widgets/project_table.hpp"

#include <QHBoxLayout>
#include <QPushButton>

#include "core/present/network/programme_answer.hpp"
#include "core/present/network/programme_list.hpp"
#include "ui/pages/maintain/treatments_editor.hpp"
#include "ui/pages/network/programme_lists.hpp"
#include "ui/pages/study_page.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include <QMenu>
#include <algorithm>
#include <cmath>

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

enum View { WorkList, Budgets, Map, Counts };

AnalysisPage::Analysis mapBy(MapColour colour) {
    return [colour](const Study& study, const Progress& progress) { return mapAnswer(study, colour, progress); };
}

class FleetPage : public StudyPage {
    Q_DECLARE_TR_FUNCTIONS(FleetPage)
public:
    explicit FleetPage(Workspace& workspace)
        : StudyPage(workspace, programmeAnswer, tr("Planning")), counting_(workspace.jobs(), tr("Counting")),
          exporting_(workspace.jobs(), tr("Exporting")) {
        addView(tr("Work list"));
        addView(tr("Budgets side by side"), budgetsAnswer);
        addView(tr("Map"), mapBy(MapColour::YearOfWork));
        addView(tr("Long range, by counts"), fleetAnswer);
        addProgrammeControls();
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
            controls().addButton(tr("Count from the records"), tr("Go back to the numbers expected today."), [this] {
                settings_.change([](FleetSettings& settings) { settings.counts.clear(); });
            });
        open_ = addOpenAsModel(tr("A model in steps of a year at constant rates, with the treatments as its actions."),
                               inYears, "fleet");
        assets_ = addNextStep(tr("Which assets first"), "assets");

        counts_ = new ProjectTable(workspace, countList());
        counts_->fitRows(8);
        counts_->setMaximumWidth(230);
        treatments_ = new TreatmentsEditor(workspace);
        auto* row = new QHBoxLayout(tables_);
        row->setContentsMargins(0, 0, 0, 0);
        row->addWidget(counts_, 2, Qt::AlignTop);
        row->addWidget(treatments_, 6, Qt::AlignTop);
        addInset(tables_);
    }

protected:
    void showSettings() override {
        const auto& settings = *settings_;
        const bool listed = hasInspections(project()) && !inSteps(project());
        for (const View view : {WorkList, Budgets, Map}) {
            setViewListed(view, listed);
        }
        if (!listed) {
            setCurrentView(Counts);
        }
        const bool counting = currentView() == Counts;
        showProgrammeSettings(!counting);
        const bool applies = inSteps(project()) || hasAnyWear(project());
        const Wording wording(inSteps(project()) ? project() : Project());
        const bool stated = statedPractice(project(), known_.states, study().wearUnit()).has_value();
        aim_->showChoices({tr("The best use of a budget"), tr("The least spend for a target"),
                           inSteps(project()) ? tr("What the present policy gives")
                           : stated           ? tr("What the present practice gives")
                                              : tr("What treating only failures gives")},
                          static_cast<int>(settings.aim));
        stepsUnit_->setText(qs(wording.timeUnit()));
        showTables_->setText(inSteps(project()) ? tr("Counts")
                             : counting         ? tr("Counts and treatments")
                                                : tr("Treatments"));
        aimRow_->setVisible(applies && counting);
        stepsRow_->setVisible(applies && counting);
        showTables_->setVisible(applies);
        targetRow_->setVisible(applies && counting && settings.aim == FleetAim::Target);
        fromRecords_->setVisible(counting && hasInspections(project()) && !settings.counts.empty());
        open_->setVisible(counting && hasWear(project()) && !inSteps(project()) &&
                          !treatmentsFor(project(), known_.states).empty());
        counts_->setVisible(counting);
        assets_->setVisible(counting && hasInspections(project()));
        tables_->setVisible(applies && showTables_->isChecked());
        treatments_->setVisible(!inSteps(project()));
        const auto show = [this](Tables tables) {
            if (tables != known_) {
                known_ = std::move(tables);
                counts_->setList(countList());
                treatments_->setGrades(known_.states);
                showSettings();
            }
        };
        counting_.follow([snapshot = study()](const Progress& progress) { return tablesOf(snapshot, progress); }, show,
                         [=](const Error&) { show({}); });
    }

    void openAsset(const std::string& id) override {
        if (!std::exchange(pinning_, true)) {
            addPinning(storyWindow(), workspace());
        }
        StudyPage::openAsset(id);
    }

private:
    void addProgrammeControls() {
        goal_ = new Choice([this](int index) {
            programme_.change([&](ProgrammeSettings& settings) {
                settings.budgets.assign(index == 1 ? settings.years : 0, settings_->budget.value_or(0));
                settings.targetGrade = index == 2 && !known_.states.empty() ? known_.states.back() : "";
            });
        });
        targetGrade_ = new Choice([this](int index) {
            programme_.change([&](ProgrammeSettings& settings) { settings.targetGrade = known_.states.at(index); });
        });
        auto* colour = new Choice([this](int index) { replaceView(mapBy(static_cast<MapColour>(index))); });
        colour->showChoices({tr("Condition"), tr("Risk"), tr("Year of work")}, static_cast<int>(MapColour::YearOfWork));
        colourRow_ = controls().addLabelled(tr("Colour by"), colour);
        planning_ = {controls().addLabelled(tr("Plan for"), goal_)};
        shareRow_ = controls().addLabelled(
            tr("End with at most"),
            programme_.number(&ProgrammeSettings::targetShare, {.least = 0, .most = 1, .percent = true}),
            new Label("%"));
        gradeRow_ = controls().addLabelled(tr("In grade"), targetGrade_, new Label(tr("or worse")));
        planning_.insert(
            planning_.end(),
            {controls().addLabelled(
                 tr("Years"), programme_.number(&ProgrammeSettings::years,
                                                {.least = 1, .most = ProgrammeSettings::mostYears, .whole = true})),
             addToday(tr("From")), addSearch(),
             controls().addButton(tr("Export the list…"),
                                  tr("Every job with the register's own columns, as a workbook, CSV or GeoJSON."),
                                  [this] { askFormat(); })});
        more_ = controls().addButton(tr("Rules and decided work"), {}, [this] { showSettings(); });
        more_->setCheckable(true);
        QCheckBox* replaces = programme_.flag(tr("Failures are replaced at once, outside the budget"),
                                              &ProgrammeSettings::replacesFailures);
        controls().addWidget(replaces);
        budgets_ = addList(yearlyBudgetList(), 16);
        commitments_ = addList(commitmentList({}), 32);
        folded_ = {replaces, commitments_,
                   controls().addLabelled(
                       tr("Years between an asset's jobs"),
                       programme_.number(&ProgrammeSettings::gap, {.least = 1, .most = 1000, .whole = true}))};
    }

    void showProgrammeSettings(bool shown) {
        const ProgrammeSettings& settings = *programme_;
        const int goal = !settings.targetGrade.empty() ? 2 : settings.budgets.empty() ? 0 : 1;
        goal_->showChoices({tr("A level budget"), tr("A budget for each year"), tr("A condition target")}, goal);
        targetGrade_->showChoices(qs(known_.states),
                                  static_cast<int>(qs(known_.states).indexOf(qs(settings.targetGrade))));
        for (QWidget* control : planning_) {
            control->setVisible(shown);
        }
        for (QWidget* control : folded_) {
            control->setVisible(shown && more_->isChecked());
        }
        more_->setVisible(shown);
        colourRow_->setVisible(currentView() == Map);
        shareRow_->setVisible(shown && goal == 2);
        gradeRow_->setVisible(shown && goal == 2);
        budgets_->setVisible(shown && goal == 1);
        std::vector<std::string> names = namesOf(programmeTreatments(project(), known_.states));
        std::sort(names.begin(), names.end());
        names.erase(std::unique(names.begin(), names.end()), names.end());
        if (std::exchange(treatmentNames_, names) != names) {
            commitments_->setList(commitmentList(names));
        }
    }

    void askFormat() {
        auto* menu = new QMenu(this);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        for (const auto& [kind, suffix] : {std::pair{tr("Workbook"), QString("xlsx")},
                                           {tr("CSV file"), QString("csv")},
                                           {tr("GeoJSON file"), QString("geojson")}}) {
            menu->addAction(kind, this, [this, kind = kind, suffix = suffix] {
                askFileToSave(this, tr("Export the list"), tr("Work programme"), kind, suffix,
                              [this](const QString& path) { exportTo(path); });
            });
        }
        menu->popup(planning_.back()->mapToGlobal(planning_.back()->rect().bottomLeft()));
    }

    void exportTo(const QString& path) {
        const auto write = [snapshot = study(), path](const Progress& progress) {
            if (const std::string lack = programmeLacks(snapshot.written); !lack.empty()) {
                throw Error::cannotBeMet({}, "There is no programme yet.", lack);
            }
            saveProgramme(*programmeOf(snapshot, progress), snapshot.written.currency, pathOf(path));
            return path;
        };
        exporting_.start(write, workspace().writtenNotice(tr("The list is in %1.")), workspace().failureNotice());
    }

    [[nodiscard]] ListDescription countList() const {
        const std::vector<std::string> states = known_.states;
        const auto countsIn = [recorded = known_.counts](const Project& project) {
            const std::vector<FleetCount>& typed = project.sections.get<FleetSettings>().counts;
            return typed.empty() ? recorded : typed;
        };
        const auto typedIn = [](const Project& project) {
            return !project.sections.get<FleetSettings>().counts.empty();
        };
        const auto text = [=](const Project& project, std::size_t row) {
            double total = 0;
            for (const FleetCount& count : countsIn(project)) {
                total += count.state == states[row] ? count.count : 0;
            }
            return formatForEditing(typedIn(project) ? total : std::round(10 * total) / 10);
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

    SettingsFields<FleetSettings> settings_{document(), tr("Change the fleet")};
    SettingsFields<ProgrammeSettings> programme_{document(), tr("Change the programme")};
    Job counting_;
    Job exporting_;
    bool pinning_ = false;
    std::vector<std::string> treatmentNames_;
    std::vector<QWidget*> planning_;
    std::vector<QWidget*> folded_;
    Choice* goal_ = nullptr;
    Choice* targetGrade_ = nullptr;
    QWidget* colourRow_ = nullptr;
    QWidget* shareRow_ = nullptr;
    QWidget* gradeRow_ = nullptr;
    QPushButton* more_ = nullptr;
    ProjectTable* budgets_ = nullptr;
    ProjectTable* commitments_ = nullptr;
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
    TreatmentsEditor* treatments_;
};

} // namespace

Page* makeFleetPage(Workspace& workspace) {
    return new FleetPage(workspace);
}

} // namespace sojourn::ui
