#include "core/present/report/report.hpp"

#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include "core/present/analyses.hpp"
#include "core/present/records/records_answer.hpp"
#include "core/present/report/brief.hpp"
#include "core/present/report/study_inputs.hpp"
#include "core/project/changes.hpp"
#include "core/project/settings/applied_advice.hpp"
#include "core/project/settings/records/fleet_settings.hpp"
#include "core/project/settings/records/records_settings.hpp"
#include "core/project/systems/system_inputs.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/planning.hpp"
#include "core/study/study_kind.hpp"
#include <algorithm>

namespace sojourn {

namespace {

Brief briefOf(const Study& study, const Progress& progress) {
    if (restsOnModel(study.written)) {
        return briefOfModel(study, progress);
    }
    switch (kindOf(study.written)) {
    case StudyKind::Network: return briefOfNetwork(study, progress);
    case StudyKind::Machine: return briefOfMachine(study, progress);
    case StudyKind::Model: break;
    }
    const Answer fit = recordsFitAnswer(study.written, progress);
    Brief brief;
    brief.lead(fit, 4);
    brief.advice.notes = fit.notes;
    return brief;
}

Report summaryOf(const Study& study, const Study& present, Brief brief) {
    const Project& project = present.written;
    const std::vector<StudyInput> inputs = studyInputs(project);
    if (const std::optional<std::string> warning = warningOfPlaceholders(inputs)) {
        brief.advice.warnings.insert(brief.advice.warnings.begin(), *warning);
    }
    if (study.scenario.empty() && beforeAdvice(study.written)) {
        brief.advice.notes.push_back("Advice has been applied to the project (" +
                                     describeChanges(project, changesBetween(project, study.written)) +
                                     "). \"Present\" is the practice that it replaced.");
    }
    const std::string file = project.sections.get<RecordsSettings>().onlyFile();
    Report report{!project.title.empty() ? project.title
                  : file.empty()         ? "Maintenance study"
                                         : "Maintenance study of " + file,
                  study.scenario, project.notes, project.sections.get<ReportSettings>(), brief.advice};
    report.summary.title = "Summary";
    std::vector<Block>& evidence = brief.evidence.blocks;
    // The first page takes a chart that stands alone.
    if (!evidence.empty() && std::holds_alternative<Plot>(evidence.front()) && !sideBySide(evidence).front()) {
        report.summary.blocks.push_back(evidence.front());
        evidence.erase(evidence.begin());
    }
    brief.evidence.title = "What is behind it";
    Table table = inputsTable(inputs);
    table.title = "Values and their sources";
    Answer assumptions{.title = "Assumptions"};
    for (std::string& text : brief.assumptions) {
        assumptions.blocks.emplace_back(Paragraph{std::move(text)});
    }
    if (!report.summary.warnings.empty()) {
        assumptions.blocks.emplace_back(Paragraph{"The first page has " +
                                                  counted(report.summary.warnings.size(), "warning", "warnings") +
                                                  " that could change the advice."});
    }
    report.sections = {
        brief.evidence, {.title = "Inputs", .blocks = std::vector<Block>(inputs.empty() ? 0 : 1, table)}, assumptions};
    std::erase_if(report.sections, [](const Answer& section) { return section.blocks.empty(); });
    return report;
}

/// Compare sets the recommendation among the scenarios, so that it cannot call the present values the best.
Study studyFor(const Analysis& analysis, const Study& study, Study present, const std::optional<Changes>& recommended) {
    if (!analysis.ignoresScenario) {
        return present;
    }
    Project& project = present.written;
    // Within a scenario, the others would build on it: each keeps its own values instead.
    for (Scenario& scenario : project.scenarios) {
        scenario.changes = study.scenario.empty() ? scenario.changes
                                                  : changesBetween(project, withScenario(study.written, scenario.name));
    }
    std::erase_if(project.scenarios, [&](const Scenario& scenario) { return scenario.name == study.scenario; });
    if (recommended && !project.scenarios.empty()) {
        if (project.system) {
            freeInputs(project);
        }
        project.scenarios.insert(project.scenarios.begin(),
                                 {unusedName("Recommended", namesOf(project.scenarios)), *recommended});
    }
    return present;
}

} // namespace

Study presentOf(const Study& study) {
    Study present{study.project(), {}, study.stages, study.prefers};
    present.written =
        study.scenario.empty() ? beforeAdvice(present.written).value_or(present.written) : present.written;
    return present;
}

bool isAppendix(const Analysis& analysis, const Project& project) {
    if (!analysis.hasChapter(project) || analysis.key == "assumptions") {
        return false;
    }
    // A budget that was never entered is not quoted, and a register has one forecast.
    const bool programme = programmeLacks(project).empty() && !restsOnModel(project);
    if (analysis.key == "programme") {
        return programme && hasBudget(project);
    }
    if (analysis.key == "fleet") {
        return !programme && hasBudget(project);
    }
    // A plan chooses its interval and its rule together. These hold one of the two still, so they would advise
    // otherwise.
    constexpr std::array<std::string_view, 6> halves{"policy",           "policies",   "next-inspection",
                                                     "policy-trade-off", "policy-map", "optimise"};
    if (isPlanProject(project) && std::ranges::count(halves, analysis.key) > 0) {
        return false;
    }
    // A model that was written out from records is another model than the study's own fit.
    return !analysis.needsModel() || restsOnModel(project);
}

Report buildSummary(const Study& study, const Progress& progress) {
    const Study present = presentOf(study);
    return summaryOf(study, present, briefOf(present, progress));
}

Report buildReport(const Study& study, const Progress& progress) {
    const Study present = presentOf(study);
    const Brief brief = briefOf(present, progress.part(0, 0.3));
    Report report = summaryOf(study, present, brief);
    const std::vector<Analysis>& all = analyses();
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (!isAppendix(all[i], present.written) || std::ranges::count(report.settings.leftOut, all[i].key) > 0) {
            continue;
        }
        const double share = 0.7 / static_cast<double>(all.size());
        const Progress part =
            progress.part(0.3 + share * static_cast<double>(i), 0.3 + share * static_cast<double>(i + 1));
        Answer answer;
        try {
            answer = all[i].answer(studyFor(all[i], study, present, brief.recommended), part);
        } catch (const Error& error) {
            answer.warnings = {error.problems().front().forReader()};
        }
        if (answer.applies()) {
            answer.title = all[i].chapter.title;
            std::erase_if(answer.warnings, [&](const std::string& warning) {
                return std::ranges::count(report.summary.warnings, warning) > 0;
            });
            report.chapters.push_back(std::move(answer));
        }
        part.report(1);
    }
    return report;
}

} // namespace sojourn
