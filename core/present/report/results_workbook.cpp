#include "core/present/report/results_workbook.hpp"

#include "core/base/version.hpp"
#include "core/present/chain/comparison.hpp"
#include "core/present/chain/overview.hpp"
#include "core/present/chain/solution_answer.hpp"
#include "core/present/maintain/plan_answer.hpp"
#include "core/present/maintain/replace_answer.hpp"
#include "core/present/network/programme_list.hpp"
#include "core/present/network/ranking_answer.hpp"
#include "core/present/report/report.hpp"
#include "core/present/report/study_inputs.hpp"
#include "core/present/systems/resources_answer.hpp"
#include "core/project/settings/applied_advice.hpp"
#include "core/study/machine.hpp"
#include "core/study/planning.hpp"
#include "core/study/study_kind.hpp"

namespace sojourn {

namespace {

Table findingsOf(const Report& report) {
    Table table{
        "Summary", {"Item", "Text"}, {{"Study", report.title}, {"Program", "Sojourn " + std::string(version())}}};
    if (!report.scenario.empty()) {
        table.rows.push_back({"Scenario", report.scenario});
    }
    table.addStrongRow({"Finding", report.summary.sentence});
    for (const std::string& note : report.summary.notes) {
        table.rows.push_back({"Note", note});
    }
    for (const std::string& warning : report.summary.warnings) {
        table.rows.push_back({"Warning", warning});
    }
    if (!report.sections.empty() && report.sections.back().title == "Assumptions") {
        for (const Paragraph* assumption : report.sections.back().all<Paragraph>()) {
            table.rows.push_back({"Assumption", assumption->text});
        }
    }
    return table;
}

void add(std::vector<Table>& sheets, std::string name, Table table) {
    table.title = std::move(name);
    sheets.push_back(std::move(table));
}

void addFirst(std::vector<Table>& sheets, std::string name, const Answer& answer) {
    if (const std::vector<const Table*> tables = answer.all<Table>(); !tables.empty()) {
        add(sheets, std::move(name), *tables.front());
    }
}

void addNetwork(std::vector<Table>& sheets, const Study& study, const Progress& progress) {
    const Project project = study.project();
    if (hasProgramme(project)) {
        const std::shared_ptr<const Programme> programme = programmeOf(study, progress);
        add(sheets, "Work list", wholeList(*programme, project.currency));
        add(sheets, "Year by year", yearsTable(*programme, project.currency));
    }
    add(sheets, "Assets", wholeList(*study.ranking(progress)));
    if (canPlan(project)) {
        addFirst(sheets, "Rules of inspection", planAnswer(study, progress));
    }
}

void addMachine(std::vector<Table>& sheets, const Study& study, const Progress& progress) {
    const Replacement best = replacementOf(study, progress);
    if (const std::optional<WorkDue> due = workDueFor(best, study.written, progress)) {
        Answer lists;
        appendDue(lists, best, *due, study.written, due->units.size());
        add(sheets, "Units in service", *lists.all<Table>().front());
        add(sheets, "Work to expect", *lists.all<Table>().back());
    }
    add(sheets, "Cost against age", plotData(*replacementSummary(best, study.written).all<Plot>().front()));
}

void addModel(std::vector<Table>& sheets, const Project& project, const Progress& progress) {
    if (project.system) {
        addFirst(sheets, "Components", overviewAnswer(project, progress));
        addFirst(sheets, "Crews and spares", resourcesAnswer(project, progress));
    } else {
        const Solution solution = solve(project, progress);
        add(sheets, "States", statesTable(project, solution));
        if (solution.renewed()) {
            add(sheets, "Causes", causesTable(project, solution));
        }
    }
}

} // namespace

std::vector<Table> resultSheets(const Study& study, const Progress& progress) {
    const Report report = buildSummary(study, progress.part(0, 0.7));
    const Study present = presentOf(study);
    const Project& project = present.written;
    std::vector<Table> sheets{findingsOf(report)};
    for (const Table* table : report.summary.all<Table>()) {
        add(sheets, sheets.size() == 1 ? "Figures" : table->title, *table);
    }
    sheets.push_back(inputsTable(studyInputs(project)));
    try {
        if (restsOnModel(project)) {
            addModel(sheets, project, progress.silent());
        }
        if (restsOnModel(project) && study.scenario.empty()) {
            addFirst(sheets, "Scenarios", compareAnswer(project, progress.silent()));
        }
        if (kindOf(project) == StudyKind::Network) {
            addNetwork(sheets, present, progress.silent());
        }
        if (canReplace(project)) {
            addMachine(sheets, present, progress.silent());
        }
    } catch (const Error& error) {
        sheets.front().rows.push_back({"Warning", "Some lists are missing. " + error.problems().front().reason()});
    }
    return sheets;
}

} // namespace sojourn
