#include "core/base/random.hpp"
#include "core/maintain/machines/work_due.hpp"
#include <cmath>
#include <gtest/gtest.h>
#include <numbers>

namespace sojourn::test {

namespace {

Replacement bestFor(Machine machine, ReplacementCosts costs, double discount = 0) {
    return bestReplacement(
        std::make_shared<const MachineCycles>(std::make_shared<const Machine>(std::move(machine)), discount), costs);
}

/// Event by event, over many cycles: their discounted cost over their discounted length.
double simulatedCost(const MachineLife& machine, double age, ReplacementCosts costs, double discount) {
    double spent = 0;
    double length = 0;
    for (int cycle = 0; cycle < 60'000; ++cycle) {
        Random random(9, cycle);
        double now = 0;
        for (double effective = 0;;) {
            const double gap =
                machine.life.quantile(1 - machine.life.survival(effective) * random.uniform()) - effective;
            const bool fails = now + gap < age;
            now = fails ? now + gap : age;
            spent += (fails ? costs.failure : costs.planned) * std::exp(-discount * now);
            if (!fails || !machine.kept) {
                break;
            }
            effective = machine.ofWholeAge ? *machine.kept * (effective + gap) : effective + *machine.kept * gap;
        }
        length += discount > 0 ? (1 - std::exp(-discount * now)) / discount : now;
    }
    return spent / length;
}

} // namespace

TEST(Replacement, EveryCostAgreesWithASimulation) {
    const LifeDistribution weibull = LifeDistribution::weibull(10, 2.5);
    const std::vector<MachineLife> lives{
        {weibull},
        {{Distribution::Gamma, {{"scale", 2}, {"shape", 5}}, true}},
        {{Distribution::Lognormal, {{"mu", 2}, {"sigma", 0.4}}, true}},
        {{.parameters = {{"a", 0.02}, {"b", 0.4}}, .determined = true, .gompertz = true}},
        {weibull, 0},
        {weibull, 0.4},
        {weibull, 0.8, true}};
    for (const MachineLife& life : lives) {
        for (const double discount : {0.0, 0.05}) {
            const ReplacementCosts costs{1, 4};
            const Replacement best = bestFor({life}, costs, discount);
            ASSERT_TRUE(best.pays());
            for (const double age : {best.age, 2 * best.age}) {
                EXPECT_NEAR(best.cycles->own.cost(age, costs) / simulatedCost(life, age, costs, discount), 1, 0.015);
            }
        }
    }
}

// Barlow and Hunter (1960): with minimal repair, the best interval is scale · (planned / (failure · (shape − 1)))^(1 /
// shape).
TEST(Replacement, MinimalRepairHasItsClosedForm) {
    for (const double planned : {0.05, 3.0, 400.0}) {
        const Replacement best = bestFor(machineOf(500, 2.5, 1, TimeUnit::Hour), {planned, 2});
        const double age = 500 * std::pow(planned / 3, 0.4);
        EXPECT_NEAR(best.age / age, 1, 5e-3) << planned;
        EXPECT_NEAR(best.cost / ((planned + 2 * std::pow(age / 500, 2.5)) / age), 1, 1e-3) << planned;
        EXPECT_EQ(best.runToFailure, infinity);
    }
}

// At the best age, the cost is (failure − planned) times the hazard.
TEST(Replacement, TheBestAgeMeetsItsConditionAndTheBandItsEnds) {
    const Replacement best = bestFor(machineOf(1000, 2, {}, TimeUnit::Hour), {1, 5});
    EXPECT_NEAR(best.cost / (4 * 2 * best.age / 1e6), 1, 1e-5);
    const auto cost = [](double age) {
        return (5 - 4 * std::exp(-age * age / 1e6)) / (500 * std::sqrt(std::numbers::pi) * std::erf(age / 1000));
    };
    EXPECT_NEAR(cost(best.withinOnePercent.low) / best.cost, 1.01, 1e-6);
    EXPECT_NEAR(cost(best.withinOnePercent.high) / best.cost, 1.01, 1e-6);
    EXPECT_LT(best.withinOnePercent.low, best.age);
    EXPECT_GT(best.withinOnePercent.high, best.age);
}

TEST(Replacement, NoAgePaysWithoutWearOutOrADearerFailure) {
    for (const std::optional<double> kept : {std::optional<double>(), std::optional(0.0), std::optional(1.0)}) {
        const Replacement best = bestFor(machineOf(100, 1, kept, TimeUnit::Day), {1, 5});
        EXPECT_FALSE(best.pays());
        EXPECT_NEAR(best.cost, 0.05, 1e-9);
    }
    EXPECT_FALSE(bestFor(machineOf(100, 4, {}, TimeUnit::Day), {5, 5}).pays());
    EXPECT_FALSE(bestFor(machineOf(100, 0.6, 0.5, TimeUnit::Day), {1, 5}).pays());
}

TEST(Replacement, TheSpendOfTheUnitsInServiceSettlesAtTheLongRunCost) {
    Machine machine = machineOf(1, 2.5, {}, TimeUnit::Year);
    machine.inService = {{"new", 0, 0, 30}, {"old", 2, 2, 10}};
    const Replacement best = bestFor(machine, {1, 5});
    const WorkDue due = workDue(best, 2);
    EXPECT_EQ(due.dueNow, 10);
    EXPECT_EQ(due.units.front().position, 1U);
    EXPECT_NEAR(due.units.back().chanceOfFailing, 1 - std::exp(-std::pow(2, 2.5)), 1e-12);
    EXPECT_NEAR(due.periods.back().spend / (40 * 2 * best.cost), 1, 0.03);
}

} // namespace sojourn::test
