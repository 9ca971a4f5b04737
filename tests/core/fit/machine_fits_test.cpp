#include "core/base/random.hpp"
#include "core/fit/lifetimes/repair_fit.hpp"
#include <cmath>
#include <gtest/gtest.h>

namespace sojourn::test {

namespace {

/// With a scale of 10 and a shape of 2.5, each watched for 40.
WorkOrders ordersFrom(double kept, bool ofWholeAge, std::size_t machines, int seed) {
    WorkOrders orders;
    for (std::size_t machine = 0; machine < machines; ++machine) {
        Random random(seed, machine);
        WorkOrders::Spell spell{machine, {}, 40};
        for (double now = 0, age = 0;;) {
            const double gap = 10 * std::pow(std::pow(age / 10, 2.5) - std::log(random.uniform()), 0.4) - age;
            now += gap;
            if (now > spell.length) {
                break;
            }
            spell.failures.push_back(now);
            age = ofWholeAge ? kept * (age + gap) : age + kept * gap;
        }
        orders.machines.push_back({.failures = spell.failures.size()});
        orders.spells.push_back(spell);
    }
    return orders;
}

int covers(const LifeParameter& parameter, double truth) {
    return parameter.low <= truth && truth <= parameter.high ? 1 : 0;
}

} // namespace

TEST(RepairFit, ItsIntervalsCoverTheTruth) {
    for (const auto& [model, kept] : {std::pair{RepairModel::KijimaOne, 0.4}, {RepairModel::KijimaTwo, 0.7}}) {
        std::array<int, 3> covered{};
        for (int seed = 0; seed < 100; ++seed) {
            const RepairFit fit = fitRepairs(ordersFrom(kept, model == RepairModel::KijimaTwo, 15, seed), model);
            const RepairLaw& law = fit.fits[fit.chosen];
            covered = {covered[0] + covers(law.life.parameters[0], 10),
                       covered[1] + covers(law.life.parameters[1], 2.5), covered[2] + covers(law.kept, kept)};
        }
        for (const int count : covered) {
            EXPECT_GE(count, 88); // Three standard deviations below 95.
        }
    }
}

// Crow (1974): for machines watched to the same age T, the shape is n / Σ ln(T / t).
TEST(RepairFit, MinimalRepairHasCrowsClosedFormAndATrend) {
    const WorkOrders orders = ordersFrom(1, false, 5, 1);
    double sum = 0;
    for (const WorkOrders::Spell& spell : orders.spells) {
        for (const double age : spell.failures) {
            sum += std::log(40 / age);
        }
    }
    const auto count = static_cast<double>(orders.failures());
    const RepairFit fit = fitRepairs(orders, RepairModel::Minimal);
    EXPECT_NEAR(fit.fits[1].life.parameters[1].estimate, count / sum, 1e-5);
    EXPECT_NEAR(fit.fits[1].life.parameters[0].estimate, 40 / std::pow(count / 5, sum / count), 1e-4);
    EXPECT_NEAR(fit.cumulative.back().failures, count / 5, 1e-9);
    EXPECT_EQ(fit.trend.verdict(), "worsening");
}

TEST(LifetimeFits, FailuresBetweenLooksAndGompertzCoverTheTruth) {
    std::array<int, 4> covered{};
    for (int seed = 0; seed < 100; ++seed) {
        Lifetimes looked;
        Lifetimes gompertz;
        for (int unit = 0; unit < 120; ++unit) {
            const double hazard = -std::log(Random(seed, unit).uniform());
            const double found = 4 * std::ceil(10 * std::pow(hazard, 0.4) / 4);
            looked.lives.push_back(found > 12 ? ObservedLife{12, 0, false}
                                              : ObservedLife{found, 0, true, 1, found - 4});
            gompertz.lives.push_back({std::log1p(hazard / 0.05) / 0.3});
        }
        const LifeDistribution weibull = fitLifetimes(looked, {.families = {LifeFamily::Weibull}}).toUse();
        const LifeDistribution other = fitLifetimes(gompertz, {.families = {LifeFamily::Gompertz}}).toUse();
        covered = {covered[0] + covers(weibull.parameters[0], 10), covered[1] + covers(weibull.parameters[1], 2.5),
                   covered[2] + covers(other.parameters[0], 0.05), covered[3] + covers(other.parameters[1], 0.3)};
    }
    for (const int count : covered) {
        EXPECT_GE(count, 88);
    }
}

TEST(LifetimeFits, ManyAgesInBinsGiveTheLognormalsClosedForm) {
    Lifetimes lives;
    double sum = 0;
    double squares = 0;
    constexpr int count = 40'000;
    for (int unit = 0; unit < count; ++unit) {
        const double logAge = std::log(-std::log(Random(3, unit).uniform())) / 2;
        lives.lives.push_back({std::exp(logAge)});
        sum += logAge / count;
        squares += logAge * logAge / count;
    }
    const LifeDistribution fit = fitLifetimes(lives, {.families = {LifeFamily::Lognormal}}).toUse();
    EXPECT_NEAR(fit.parameters[0].estimate, sum, 1e-5);
    EXPECT_NEAR(fit.parameters[1].estimate, std::sqrt(squares - sum * sum), 1e-5);
}

} // namespace sojourn::test
