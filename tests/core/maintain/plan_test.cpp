#include "core/chain/compile/compiled_model.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/models/study_models.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/simulated_records.hpp"

#include <fmt/core.h>

#include <cmath>

namespace sojourn::test {
namespace {

PlanSettings costs() {
    return {{0.2, 1}, {4, 2}, {30, 7}, 1, 15, 1, 10};
}

Project threeGrades() {
    Project project = modelOf({Transition::atRate("Good", "Worn", 0.05), Transition::atRate("Worn", "Failed", 0.1)});
    project.sections.set(costs());
    return project;
}

/// Every interval begins in "Good", so one interval is a cycle of renewal.
double costByHand(double interval) {
    const double good = std::exp(-0.05 * interval);
    const double worn = good - std::exp(-0.1 * interval);
    const double failed = 1 - good - worn;
    const double served = 2 * (1 - good) / 0.05 - (1 - std::exp(-0.1 * interval)) / 0.1;
    return (0.2 * (1 - failed) + 4 * worn + 30 * failed) / (served + (1 - failed + 2 * worn + 7 * failed) / 365);
}

InspectionPlan planFor(const WearLaw& truth) {
    Study study{keeping(recordsFrom(truth, 150))};
    study.written.sections.set(costs());
    return study.plan();
}

} // namespace

TEST(Plan, CostsWhatTheRenewalCycleGives) {
    const Study study{threeGrades()};
    const InspectionPlan plan = study.plan();
    ASSERT_EQ(plan.intervals.size(), 15U);
    for (std::size_t i = 0; i < plan.intervals.size(); ++i) {
        EXPECT_TRUE(close(plan.curves.at(0).costs[i], costByHand(plan.intervals[i])));
        EXPECT_LE(costByHand(plan.best.interval), costByHand(plan.intervals[i]));
    }
    EXPECT_TRUE(close(plan.presentSolution.cost.total(), costByHand(10)));
    EXPECT_TRUE(close(plan.runToFailure.cost.total(), 30 / (30 + 7.0 / 365)));
    const Project made = withPlanScenarios(planModel(study, plan), plan, true);
    EXPECT_EQ(practiceOf(made), plan.best);
    EXPECT_TRUE(close(solve(constantWearModel({made})).life(), 30));
    EXPECT_TRUE(close(solve(made).shares, plan.solution.shares));
    EXPECT_EQ(solve(made).labels->states, plan.solution.labels->states);
}

TEST(Plan, SimulatesWeibullStaysOfShapeOneAsConstantRates) {
    const Estimate cost =
        simulatedPlanCost(wearAlong(Law::Weibull, 3, {0.05, 0.1}), planProblemOf({threeGrades()}).costs, {4, 1});
    EXPECT_NEAR(cost.mean, costByHand(4), cost.high - cost.low);
    EXPECT_LT(cost.high - cost.low, 0.03 * cost.mean);
}

TEST(Plan, SaysWhenTheRecordsShowAgeing) {
    EXPECT_FALSE(planFor(wearAlong(Law::PerState, 3, {0.05, 0.1})).ageing);
    const WearLaw truth = wearAlong(Law::Weibull, 3, {1.0 / 8000, 1.0 / 1000}, {3});
    const InspectionPlan plan = planFor(truth);
    const AgeingCheck check = plan.ageing.value_or(AgeingCheck());
    EXPECT_GT(check.lead, 10);
    EXPECT_TRUE(
        close(check.weibullCost.value_or(Estimate()).mean, simulatedPlanCost(truth, plan.costs, plan.best).mean, 0.15));
}

TEST(FleetProject, TreatsFirstAndThenWearsForAYear) {
    Project wear = threeGrades();
    wear.sections.set(FleetSettings{.treatments = std::vector<Treatment>{{"Patch", "Worn", 7, "Good", 0.75}}});
    Project fleet = modelInYears({wear});
    fleet.model.policy = {{"Worn", "Patch"}};
    const Chain chain = compile(fleet).chain;
    std::vector<double> row(3);
    chain.moves.forEachMove(1, [&](int to, double chance) { row[to] += chance; });
    EXPECT_TRUE(close(row[0], 0.75 * std::exp(-0.05)));
    EXPECT_TRUE(close(row[1], 0.75 * (std::exp(-0.05) - std::exp(-0.1)) + 0.25 * std::exp(-0.1)));
    EXPECT_EQ(chain.costRate[1], 7);
    wear.sections.set(FleetSettings{.treatments = std::vector<Treatment>{{"Patch", "Wron", 7, "Good"}}});
    EXPECT_TRUE(refuses([&] { modelInYears({wear}); }, {"Patch", "Worn"}));
}

TEST(Plan, CountsTheCostOfTimeInAGrade) {
    Project project = threeGrades();
    stateOf(project, "Worn").costRate = 3;
    // Without inspections, a life spends 10 of its 30 years worn.
    EXPECT_TRUE(close(Study{project}.plan().runToFailure.cost.total(), (30 + 3 * 10) / (30 + 7.0 / 365)));
}

TEST(Plan, SaysWhenItsModelWasEditedIntoSomethingElse) {
    const Study study{threeGrades()};
    Project model = planModel(study, study.plan());
    EXPECT_TRUE(Study{model}.plan().warnings.empty());
    stateOf(model, "Renewal").costRate = 1000;
    EXPECT_TRUE(mentions(Study{model}.plan().warnings.at(0), {"edited"}));
}

} // namespace sojourn::test
