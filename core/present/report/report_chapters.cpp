#include "core/present/chain/comparison.hpp"
#include "core/present/chain/overview.hpp"
#include "core/present/chain/prediction_answer.hpp"
#include "core/present/chain/simulation_answer.hpp"
#include "core/present/chain/structure_answer.hpp"
#include "core/present/decide/optimum_answer.hpp"
#include "core/present/decide/policy/policy_answers.hpp"
#include "core/present/decide/sensitivity.hpp"
#include "core/present/decide/uncertainty/uncertainty_answer.hpp"
#include "core/present/fit/law_study_answers.hpp"
#include "core/present/maintain/plan_answer.hpp"
#include "core/present/network/fleet_answer.hpp"
#include "core/present/network/ranking_answer.hpp"
#include "core/present/records/records_answer.hpp"
#include "core/present/report/inputs_answer.hpp"
#include "core/present/report/report.hpp"
#include "core/project/settings/predict_settings.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/study/records_fit.hpp"

namespace sojourn {

const std::vector<Chapter>& reportChapters() {
    static const std::vector<Chapter> chapters{
        {"overview", "Overview", overviewAnswer},
        {"plan", "Plan", planAnswer, canPlan, 3},
        {.key = "fleet", .title = "Fleet", .answer = fleetAnswer, .suits = hasFleet, .headlines = hasFleet},
        {.key = "assets",
         .title = "Which assets first",
         .answer = assetsChapter,
         .suits = hasInspections,
         .headlines = hasInspections},
        {.key = "policy", .title = "The best policy", .answer = policyAnswer, .recommendationRank = 2},
        {"own-policy", "A policy set by hand", handPolicyAnswer, hasHandPolicy},
        {"policies", "Policies compared", policyComparisonAnswer},
        {"next-inspection", "When to look again", nextInspectionAnswer},
        {"policy-trade-off", "Cost against failure", policyTradeOffAnswer},
        {"policy-map", "Policy map", policyMapAnswer},
        {.key = "optimise", .title = "Optimise", .answer = optimiseAnswer, .recommendationRank = 1},
        {.key = "uncertainty",
         .title = "Uncertainty",
         .answer = uncertaintyAnswer,
         .suits = hasIntervals,
         .headlines = hasIntervals},
        {"sensitivity", "Sensitivity", sensitivityAnswer},
        {"tornado", "Which inputs matter most", tornadoAnswer},
        {"heat-map", "Two inputs together", heatMapAnswer},
        {.key = "predict",
         .title = "Predict",
         .answer = predictAnswer,
         .headlines = [](const Project& project) { return project.sections.has<PredictSettings>(); }},
        {"analyse", "Analyse", analyseAnswer},
        {"simulate", "Simulate", simulateAnswer},
        {.key = "compare", .title = "Compare", .answer = compareAnswer, .ignoresScenario = true},
        {"records", "Records", recordsChapter, hasRecords},
        {.key = "laws", .title = "Ageing", .answer = ageingAnswer, .headlines = hasInspections},
        {"diagram", "Diagram", diagramAnswer, fitsDiagram},
        {"inputs", "Inputs", inputsAnswer},
        {"assumptions", "Assumptions and warnings", assumptionsAnswer},
    };
    return chapters;
}

} // namespace sojourn
