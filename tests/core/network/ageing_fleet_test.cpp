#include "core/network/fleet_model.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/simulated_records.hpp"

#include "core/wear/life_sampler.hpp"
#include <cmath>
#include <numeric>

namespace sojourn::test {
namespace {

constexpr int years = 20;

/// Replaces at the start of each year whatever is in `renewAt` or worse. The failed assets after each year.
std::vector<double> simulatedFailures(const WearLaw& wear, int renewAt) {
    constexpr int assets = 20'000;
    const LifeSampler sampler(wear);
    std::vector<double> failed(years);
    for (int asset = 0; asset < assets; ++asset) {
        Random random(1, asset);
        laws::Particle particle;
        double age = 0;
        for (double& count : failed) {
            if (particle.state >= renewAt) {
                particle = {};
                age = 0;
            }
            particle = sampler.movedOn(particle, age, age + 1, random);
            ++age;
            count += particle.state == 2 ? 100.0 / assets : 0;
        }
    }
    return failed;
}

FleetForecast forecastOf(const WearLaw& wear, const std::vector<Treatment>& treatments, FleetSettings settings) {
    const auto law = makeDeterioration(wear);
    const std::vector<double> counts{100, 0, 0};
    settings.steps = years;
    return forecastFleet(
        std::make_shared<const FleetModel>(
            yearlyModel(*law, gradeLabels({"Good", "Worn", "Failed"}), fleetState(*law, counts), treatments, 1, years)),
        settings, counts);
}

const std::vector<WearLaw>& ageingLaws() {
    static const std::vector<WearLaw> all{wearAlong(Law::Weibull, 3, {1.0 / 216, 1.0 / 9}, {3, 2}),
                                          wearAlong(Law::PowerPerState, 3, {1.0 / 216, 0.1}, {3, 1.5})};
    return all;
}

} // namespace

TEST(AgeingFleet, ReplacedOnFailureFollowsASimulation) {
    for (const WearLaw& wear : ageingLaws()) {
        const Forecast forecast =
            forecastOf(wear, {{"Replace", "Failed", 1, "Good"}}, {.aim = FleetAim::PresentPolicy}).forecast;
        const std::vector<double> simulated = simulatedFailures(wear, 2);
        for (int year = 0; year < years; ++year) {
            // Four standard errors of a share of at most a fifth.
            EXPECT_NEAR(forecast.steps[year].failed, simulated[year], 400 * std::sqrt(0.16 / 20'000));
        }
    }
}

TEST(AgeingFleet, WithAmpleMoneyRenewsWhatIsWorn) {
    for (const WearLaw& wear : ageingLaws()) {
        const Forecast forecast =
            forecastOf(wear, {{"Renew", "Worn", 1, "Good"}, {"Replace", "Failed", 5, "Good"}}, {.budget = 1000})
                .forecast;
        const std::vector<double> simulated = simulatedFailures(wear, 1);
        EXPECT_TRUE(close(forecast.failedSteps, std::accumulate(simulated.begin(), simulated.end(), 0.0), 0.08));
    }
}

TEST(AgeingFleet, KeepsToItsBudget) {
    const FleetForecast result = forecastOf(
        ageingLaws().front(), {{"Renew", "Worn", 1, "Good"}, {"Replace", "Failed", 5, "Good"}}, {.budget = 6});
    for (const ForecastStep& step : result.forecast.steps) {
        EXPECT_LE(step.spend, 6 * (1 + 1e-6));
        EXPECT_TRUE(close(std::accumulate(step.states.begin(), step.states.end(), 0.0), 100));
    }
    EXPECT_GT(result.forecast.spend, 60);
}

} // namespace sojourn::test
