#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/life/prediction.hpp"
#include "core/chain/steady/solution.hpp"
#include "tests/core/checks.hpp"

#include <cmath>

namespace sojourn::test {
namespace {

Transition scheduled(const std::string& from, const std::string& to, double rate) {
    return {.from = from, .to = to, .amount = rate, .timer = "test"};
}

/// A hidden failure at rate 0.3, found and mended at once by a test every 2 years.
Project hiddenFailure() {
    Project project = onCalendar(
        modelOf({Transition::atRate("Up", "Failed", 0.3), scheduled("Up", "Up", 0.5), scheduled("Failed", "Up", 0.5)}));
    stateOf(project, "Up").cost = 7;
    return project;
}

Prediction predicted(const Project& project, std::vector<double> times, int series = 1) {
    return predict(compile(project).chain, {.times = std::move(times), .series = series});
}

} // namespace

TEST(TwoStates, FollowTheirExponentialAlsoWhenStiffAndLate) {
    for (const auto& [fail, mend] : {std::pair{0.5, 2.0}, {1e-9, 1e6}}) {
        Project project = modelOf({Transition::atRate("Up", "Failed", fail), Transition::atRate("Failed", "Up", mend)});
        stateOf(project, "Failed").costRate = 1;
        const double sum = fail + mend;
        const Prediction prediction = predicted(project, {1e-3, 0.7, 1e9});
        for (const PredictedPoint& point : prediction.points) {
            EXPECT_TRUE(close(point.states[1], -fail / sum * std::expm1(-sum * point.time)));
            EXPECT_TRUE(close(point.survival, std::exp(-fail * point.time), 1e-9, 1e-300));
            EXPECT_TRUE(close(point.cost, fail / sum * (point.time + std::expm1(-sum * point.time) / sum), 1e-8));
        }
        EXPECT_TRUE(close(prediction.remainingLife.quantiles[2], std::log(2.0) / fail));
        EXPECT_TRUE(close(predicted(project, {}, 20).remainingLife.mean, 1 / (20 * fail), 1e-7));
    }
}

TEST(Steps, HaveAGeometricLifeAndPayAtTheStartOfEach) {
    Project project = modelOf({Transition::withChance("Up", "Failed", 0.2), Transition::withChance("Up", "Up", "rest")},
                              TimeKind::Discrete);
    stateOf(project, "Up").cost = 10;
    const Prediction prediction = predicted(project, {3});
    EXPECT_TRUE(close(prediction.points[0].survival, 0.512));
    EXPECT_TRUE(close(prediction.points[0].cost, 10 * (1 + 0.8 + 0.64)));
    EXPECT_EQ(prediction.remainingLife.quantiles, (std::array<double, 5>{1, 2, 4, 7, 11}));
    EXPECT_TRUE(close(predicted(project, {}, 2).remainingLife.mean, 1 / 0.36));
    EXPECT_TRUE(refuses([&] { predicted(project, {2.5}); }, {"2.5", "steps"}));
}

TEST(UncertainFailure, HasQuantilesOnlyUpToItsChance) {
    const RemainingLife life =
        predicted(modelOf({Transition::atRate("Up", "Failed", 3), Transition::atRate("Up", "Retired", 7)}), {})
            .remainingLife;
    EXPECT_EQ(life.mean, infinity);
    EXPECT_TRUE(close(life.quantiles[1], -std::log(1 - 0.25 / 0.3) / 10));
    EXPECT_EQ(life.quantiles[2], infinity);
}

TEST(FixedTimer, GivesTheTextbookUnavailabilityOfAHiddenFailure) {
    const Solution solution = solve(hiddenFailure());
    const double perTest = -std::expm1(-0.6);
    EXPECT_TRUE(close(solution.unavailability(), 1 - perTest / 0.6));
    EXPECT_TRUE(close(solution.mtbf, 2 / perTest));
    EXPECT_TRUE(close(solution.cost.total(), 7.0 / 2));
    EXPECT_TRUE(close(solution.life(), 1 / 0.3));
}

TEST(FixedTimer, DrawsASawToothAndHasFiredAtItsInstant) {
    const Prediction prediction = predicted(hiddenFailure(), {1.999, 2, 3, 201.5});
    for (const PredictedPoint& point : prediction.points) {
        EXPECT_TRUE(close(point.states[1], -std::expm1(-0.3 * std::fmod(point.time, 2)), 1e-7, 1e-9)) << point.time;
        EXPECT_TRUE(close(point.cost, 7 * std::floor(point.time / 2), 1e-7, 1e-9));
    }
    EXPECT_TRUE(close(prediction.remainingLife.quantiles[4], std::log(10.0) / 0.3, 1e-7));
}

TEST(FixedTimer, StartsWhenItsStatesAreEntered) {
    const Project project =
        onCalendar(modelOf({Transition::atRate("New", "Doomed", 40), scheduled("Doomed", "Failed", 1)}));
    const Prediction prediction = predicted(project, {0.99, 1.01, 1.1});
    EXPECT_TRUE(close(prediction.points[0].survival, 1, 1e-7));
    EXPECT_TRUE(close(prediction.points[1].survival, std::exp(-0.4), 1e-6));
    EXPECT_TRUE(close(prediction.points[2].survival, std::exp(-4), 1e-6));
    EXPECT_TRUE(close(prediction.remainingLife.mean, 1.025));
}

TEST(FixedTimer, TheDieselsCourseEndsAtItsLongRunAndItsSurvivalAtItsMean) {
    const Chain chain = compile(onCalendar(diesel())).chain;
    const Solution solution = solve(chain);
    EXPECT_TRUE(close(courseOf(chain, {}, Accuracy::Full, {})->at(150).states, solution.shares, 1e-5));
    Life life(chain, {}, Accuracy::Chart, {});
    double area = 0;
    for (int i = 0; i < 6000; ++i) {
        area += 0.25 * life.survival(0.25 * (i + 0.5));
    }
    EXPECT_TRUE(close(area, solution.life(), 1e-4));
}

TEST(FixedTimer, ARareFailureHasQuantilesFarBeyondItsInterval) {
    const Project project = onCalendar(modelOf({Transition::atRate("Up", "Failed", 1e-12), scheduled("Up", "Up", 1)}));
    EXPECT_TRUE(close(predicted(project, {}).remainingLife.quantiles[2], std::log(2.0) * 1e12, 1e-6));
}

} // namespace sojourn::test
