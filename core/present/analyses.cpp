#include "core/present/analyses.hpp"

#include "core/present/chain/comparison.hpp"
#include "core/present/chain/course_answer.hpp"
#include "core/present/chain/overview.hpp"
#include "core/present/chain/prediction_answer.hpp"
#include "core/present/chain/simulation_answer.hpp"
#include "core/present/chain/structure_answer.hpp"
#include "core/present/decide/optimum_answer.hpp"
#include "core/present/decide/policy/policy_answers.hpp"
#include "core/present/decide/sensitivity.hpp"
#include "core/present/decide/uncertainty/uncertainty_answer.hpp"
#include "core/present/fit/law_study_answers.hpp"
#include "core/present/fit/machine_answer.hpp"
#include "core/present/maintain/plan_answer.hpp"
#include "core/present/maintain/replace_answer.hpp"
#include "core/present/network/fleet_answer.hpp"
#include "core/present/network/programme_answer.hpp"
#include "core/present/network/ranking_answer.hpp"
#include "core/present/records/records_answer.hpp"
#include "core/present/report/inputs_answer.hpp"
#include "core/present/systems/resources_answer.hpp"
#include "core/present/teaching/teaching.hpp"
#include "core/present/teaching/teaching_charts.hpp"
#include "core/project/settings/analyse_settings.hpp"
#include "core/project/settings/applied_advice.hpp"
#include "core/project/settings/optimise_settings.hpp"
#include "core/project/settings/policy_settings.hpp"
#include "core/project/settings/predict_settings.hpp"
#include "core/project/settings/records/fit_source.hpp"
#include "core/project/settings/records/machine_settings.hpp"
#include "core/project/settings/report_settings.hpp"
#include "core/project/settings/safety_settings.hpp"
#include "core/project/settings/sensitivity_settings.hpp"
#include "core/project/settings/simulate_settings.hpp"
#include "core/project/settings/teaching_settings.hpp"
#include "core/project/settings/uncertainty_settings.hpp"
#include "core/project/traits.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/study/machine.hpp"
#include "core/study/records_fit.hpp"

namespace sojourn {
namespace {

bool hasInputs(const Project& project) {
    return !project.parameters.empty();
}

bool isOfStates(const Project& project) {
    return !project.system;
}

bool canFail(const Project& project) {
    return hasRole(project, Role::Failed);
}

bool hasProgramme(const Project& project) {
    return programmeLacks(project).empty();
}

std::vector<Analysis> advice() {
    using enum Refit;
    return {
        {.key = "overview",
         .ofModel = overviewAnswer,
         .settings = {sectionKind<SafetySettings>(Replaces)},
         .chapter = {"Overview"},
         .forClass = {"Overview"}},
        {.key = "plan",
         .ofStudy =
             [](const Study& study, const Progress& progress) {
                 return withFindings(planAnswer(study, progress), study, progress.silent());
             },
         .settings = {sectionKind<PlanSettings>(Outlives)},
         .chapter = {"Plan", canPlan, 3}},
        {.key = "replace",
         .ofStudy = replaceChapter,
         .settings = {sectionKind<MachineSettings>(Outlives)},
         .chapter = {"Replace", canReplace, 3}},
        {.key = "programme",
         .ofStudy = programmeChapter,
         .settings = {sectionKind<ProgrammeSettings>(Outlives)},
         .chapter = {.title = "Programme", .suits = hasProgramme, .headlines = hasProgramme}},
        {.key = "fleet",
         .ofStudy = fleetAnswer,
         .settings = {sectionKind<FleetSettings>(Outlives)},
         .chapter = {.title = "Condition and spending",
                     .suits = describesFleet,
                     .headlines = [](const Project& p) { return !hasProgramme(p); }}},
        {.key = "assets",
         .ofStudy = rankingChapter,
         .settings = {sectionKind<RankingSettings>(Outlives)},
         .chapter = {.title = "Which assets first", .suits = hasInspections, .headlines = hasInspections}},
        {.key = "policy",
         .ofModel = policyAnswer,
         .settings = {sectionKind<PolicySettings>(Replaces)},
         .chapter = {.title = "The best policy", .recommendationRank = 2},
         .forClass = {"The best policy", offersChoice}},
        {.key = "own-policy", .ofModel = handPolicyAnswer, .chapter = {"A policy set by hand", hasHandPolicy}},
        {.key = "policies", .ofModel = policyComparisonAnswer, .chapter = {"Policies compared"}},
        {.key = "next-inspection", .ofModel = nextInspectionAnswer, .chapter = {"When to look again"}},
        {.key = "policy-trade-off",
         .ofModel = policyTradeOffAnswer,
         .chapter = {"Cost against failure"},
         .forClass = {"Cost against failure",
                      [](const Project& p) { return offersChoice(p) && hasCosts(p) && canFail(p); }}},
        {.key = "policy-map",
         .ofModel = policyMapAnswer,
         .chapter = {"Policy map"},
         .forClass = {"Policy map over the first two sliders",
                      [](const Project& p) { return offersChoice(p) && hasInputs(p); }}},
        {.key = "resources",
         .ofModel = resourcesAnswer,
         .chapter = {"Crews and spares", hasResources, 2},
         .forClass = {"Crews and spares", hasResources}},
        {.key = "optimise",
         .ofModel = optimiseAnswer,
         .settings = {sectionKind<OptimiseSettings>(Replaces)},
         .chapter = {.title = "Optimise", .recommendationRank = 1},
         .forClass = {"Optimise", [](const Project& p) { return !searchOf(p).vary.empty(); }}},
    };
}

std::vector<Analysis> checks() {
    using enum Refit;
    return {
        {.key = "uncertainty",
         .ofModel = uncertaintyAnswer,
         .settings = {sectionKind<UncertaintySettings>(Replaces)},
         .chapter = {.title = "Uncertainty", .suits = hasIntervals, .headlines = hasIntervals}},
        {.key = "sensitivity",
         .ofModel = sensitivityAnswer,
         .settings = {sectionKind<SensitivitySettings>(Replaces)},
         .chapter = {"Sensitivity"},
         .forClass = {"Curve along the first slider", hasInputs}},
        {.key = "calendar",
         .ofModel = calendarAnswer,
         .forClass = {"Random against calendar inspections",
                      [](const Project& p) { return hasTimers(p) && hasInputs(p); }}},
        {.key = "tornado",
         .ofModel = tornadoAnswer,
         .chapter = {"Which inputs matter most"},
         .forClass = {"Tornado chart", hasInputs}},
        {.key = "heat-map",
         .ofModel = heatMapAnswer,
         .chapter = {"Two inputs together"},
         .forClass = {"Heat map over the first two sliders", [](const Project& p) { return p.parameters.size() > 1; }}},
        {.key = "predict",
         .ofModel = predictAnswer,
         .settings = {sectionKind<PredictSettings>(Outlives)},
         .chapter = {.title = "Predict",
                     .headlines = [](const Project& p) { return p.sections.has<PredictSettings>(); }},
         .forClass = {"Predict"}},
        {.key = "life-by-age",
         .ofModel = lifeByAgeAnswer,
         .forClass = {"Remaining life by age", [](const Project& p) { return canFail(p) && isOfStates(p); }}},
        {.key = "analyse",
         .ofModel = analyseAnswer,
         .settings = {sectionKind<AnalyseSettings>(Outlives)},
         .chapter = {"Analyse", canAnalyse}},
        {.key = "course", .ofModel = courseAnswer, .forClass = {"Course over time", isOfStates}},
        {.key = "shares", .ofModel = sharesAnswer, .forClass = {"Time against visits", isOfStates}},
        {.key = "simulate",
         .ofModel = simulateAnswer,
         .settings = {sectionKind<SimulateSettings>(Outlives)},
         .chapter = {"Simulate"},
         .forClass = {"Simulate"}},
        {.key = "compare",
         .ofModel = compareAnswer,
         .ignoresScenario = true,
         .chapter = {"Compare"},
         .forClass = {"Compare scenarios", [](const Project& p) { return !p.scenarios.empty(); }}},
        {.key = walkKey,
         .settings = {sectionKind<TeachingSettings>(Replaces)},
         .forClass = {"A token walking the diagram", fitsDiagram}},
    };
}

std::vector<Analysis> evidence() {
    using enum Refit;
    return {
        {.key = "records",
         .ofStudy = [](const Study& study,
                       const Progress& progress) { return recordsChapter(study.written, progress); },
         .settings = {sectionKind<RecordsSettings>(Replaces), sectionKind<FitSource>(Replaces)},
         .chapter = {.title = "Records",
                     .suits = hasRecords,
                     .headlines = [](const Project& p) { return p.model.states.empty() && !hasInspections(p); }}},
        {.key = "life",
         .ofStudy = machineLifeAnswer,
         .chapter = {.title = "Life", .suits = hasTypedLife, .headlines = hasTypedLife}},
        {.key = "laws",
         .ofStudy = ageingChapter,
         .settings = {sectionKind<LawSettings>(Replaces)},
         .chapter = {.title = "Wear", .headlines = hasInspections}},
        {.key = "diagram",
         .ofModel = diagramAnswer,
         .chapter = {"Diagram", [](const Project& p) { return p.system || fitsDiagram(p); }}},
        {.key = "inputs", .ofModel = inputsAnswer, .chapter = {"The model in full", isOfStates}},
        {.key = "assumptions", .ofModel = assumptionsAnswer, .chapter = {"Assumptions and warnings"}},
        {.key = "report", .settings = {sectionKind<ReportSettings>(Outlives), sectionKind<AppliedAdvice>(Replaces)}},
    };
}

} // namespace

const std::vector<Analysis>& analyses() {
    static const std::vector<Analysis> all = [] {
        std::vector<Analysis> table;
        for (const std::vector<Analysis>& group : {advice(), checks(), evidence()}) {
            table.insert(table.end(), group.begin(), group.end());
        }
        return table;
    }();
    return all;
}

std::vector<Analysis> advisers(const Project& project) {
    std::vector<Analysis> ranked = analyses();
    std::erase_if(ranked,
                  [&](const Analysis& one) { return one.chapter.recommendationRank == 0 || !one.hasChapter(project); });
    std::ranges::stable_sort(ranked, std::greater(),
                             [](const Analysis& one) { return one.chapter.recommendationRank; });
    return ranked;
}

std::span<const SectionKind> sectionKinds() {
    static const std::vector<SectionKind> all = [] {
        std::vector<SectionKind> kinds;
        for (const Analysis& analysis : analyses()) {
            kinds.insert(kinds.end(), analysis.settings.begin(), analysis.settings.end());
        }
        return kinds;
    }();
    return all;
}

} // namespace sojourn
