#include "core/chain/compile/compiled_model.hpp"
#include "core/project/settings/uncertainty_settings.hpp"
#include "core/study/models/fleet_project.hpp"
#include "core/study/models/law_project.hpp"
#include "core/study/plan.hpp"
#include "core/study/project_fits.hpp"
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

Project keeping(const WearLaw& wear) {
    const Histories histories = recordsFrom(wear, 150);
    std::string text = "Id,Age,Grade\n";
    for (std::size_t asset = 0; asset < histories.assets.size(); ++asset) {
        for (std::size_t i = histories.first[asset]; i < histories.first[asset + 1]; ++i) {
            text += fmt::format("{},{},{}\n", asset, histories.time[i], histories.state[i] + 1);
        }
    }
    RecordsSettings records{.choices = {.id = "Id", .time = "Age", .state = "Grade"}};
    records.setContent(text);
    Project project;
    project.sections.set(records);
    project.sections.set(costs());
    return project;
}

} // namespace

TEST(Plan, CostsWhatTheRenewalCycleGives) {
    const Plan plan = findPlan(threeGrades());
    ASSERT_EQ(plan.intervals.size(), 15U);
    for (std::size_t i = 0; i < plan.intervals.size(); ++i) {
        EXPECT_TRUE(close(plan.curves.at(0).costs[i], costByHand(plan.intervals[i])));
        EXPECT_LE(costByHand(plan.best.interval), costByHand(plan.intervals[i]));
    }
    EXPECT_TRUE(close(plan.presentSolution.cost.total(), costByHand(10)));
    EXPECT_TRUE(close(plan.runToFailure.cost.total(), 30 / (30 + 7.0 / 365)));
    const Project made = projectFromPlan(plan, true);
    EXPECT_EQ(practiceOf(made), plan.best);
    EXPECT_TRUE(close(solve(constantWearOf(made, {})).life(), 30));
}

TEST(Plan, SimulatesWeibullStaysOfShapeOneAsConstantRates) {
    const Estimate cost =
        simulatedCost(planProjectOf(threeGrades(), {}), {4, 1}, wearAlong(Law::Weibull, 3, {0.05, 0.1}));
    EXPECT_NEAR(cost.mean, costByHand(4), cost.high - cost.low);
    EXPECT_LT(cost.high - cost.low, 0.03 * cost.mean);
}

TEST(Plan, SaysWhenTheRecordsShowAgeing) {
    EXPECT_FALSE(findPlan(keeping(wearAlong(Law::PerState, 3, {0.05, 0.1}))).ageing);
    const WearLaw truth = wearAlong(Law::Weibull, 3, {1.0 / 8000, 1.0 / 1000}, {3});
    const Plan plan = findPlan(keeping(truth));
    const AgeingCheck check = plan.ageing.value_or(AgeingCheck());
    EXPECT_GT(check.lead, 10);
    EXPECT_TRUE(
        close(check.weibullCost.value_or(Estimate()).mean, simulatedCost(plan.project, plan.best, truth).mean, 0.15));
}

TEST(FittedCorrelations, GoIntoTheProjectOfAFit) {
    const Project source = keeping(wearAlong(Law::Power, 3, {0.005}, {1.8}));
    const Project project = projectFromFit(*rememberedFit(source, Law::Power, {}));
    const auto& correlations = project.sections.get<UncertaintySettings>().correlations;
    ASSERT_EQ(correlations.size(), 1U);
    // At ages far above 1, a higher exponent is made up for by a lower coefficient.
    EXPECT_LT(correlations.front().value, -0.9);
}

TEST(FleetProject, TreatsFirstAndThenWearsForAYear) {
    Project wear = threeGrades();
    wear.sections.set(FleetSettings{.treatments = std::vector<Treatment>{{"Patch", "Worn", 7, "Good", 0.75}}});
    Project fleet = fleetProjectOf(wear);
    fleet.model.policy = {{"Worn", "Patch"}};
    const Chain chain = compile(fleet).chain;
    std::vector<double> row(3);
    chain.moves.forEachMove(1, [&](int to, double chance) { row[to] += chance; });
    EXPECT_TRUE(close(row[0], 0.75 * std::exp(-0.05)));
    EXPECT_TRUE(close(row[1], 0.75 * (std::exp(-0.05) - std::exp(-0.1)) + 0.25 * std::exp(-0.1)));
    EXPECT_EQ(chain.costRate[1], 7);
    wear.sections.set(FleetSettings{.treatments = std::vector<Treatment>{{"Patch", "Wron", 7, "Good"}}});
    EXPECT_TRUE(refuses([&] { fleetProjectOf(wear); }, {"Patch", "Worn"}));
}

} // namespace sojourn::test
