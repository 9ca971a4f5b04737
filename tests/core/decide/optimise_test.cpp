#include "core/decide/search/optimise.hpp"
#include "core/decide/search/sweep.hpp"
#include "tests/core/checks.hpp"

#include <cmath>

namespace sojourn::test {
namespace {

/// One state whose cost is any formula of x and y.
Project costing(const std::string& formula) {
    return {.parameters = {{.name = "x", .value = 1}, {.name = "y", .value = 1}},
            .model = {.states = {{.name = "Up", .costRate = formula}}}};
}

} // namespace

TEST(Optimise, FindsAMinimumAndItsOnePerCentRange) {
    // x + 9/x is least at 3, and 1 % higher at the roots of x² − 6.06x + 9.
    const BestValue best = optimise(costing("x + 9 / x"), {.vary = {{"x", {0, 1000}}}}).values[0];
    EXPECT_NEAR(best.value, 3, 1e-4);
    EXPECT_EQ(best.bound, BestValue::Bound::None);
    EXPECT_NEAR(best.nearBest.low, 3.03 - std::sqrt(3.03 * 3.03 - 9), 1e-5);
    EXPECT_NEAR(best.nearBest.high, 3.03 + std::sqrt(3.03 * 3.03 - 9), 1e-5);
}

TEST(Optimise, RatesThatChangeWithAgeHaveNoUnavailabilityToLimit) {
    Project project = modelOf({Transition::atRate("Up", "Failed", "x")});
    project.parameters = {{.name = "x", .value = 1}};
    project.model.transitions.edit()[0].exponent = 2;
    for (const bool whole : {false, true}) {
        const Search search{{{"x", {1, 3}}}, whole, 0.1, {Objective::Kind::TimeToFailure}};
        EXPECT_TRUE(refuses([&] { optimise(project, search); }, {"change with age", "Leave out the limit"}));
    }
}

TEST(Optimise, PassesALocalMinimumAndSaysWhenItEndsOnABound) {
    const Optimum optimum = optimise(costing("min(1 + (x - 1)^2, 0.5 + 20 * (x - 8)^2) + exp(-y)"),
                                     {.vary = {{"x", {0, 10}}, {"y", {-1, 2}}}});
    EXPECT_NEAR(optimum.values[0].value, 8, 1e-4);
    EXPECT_EQ(optimum.values[1].value, 2);
    EXPECT_EQ(optimum.values[1].bound, BestValue::Bound::High);
}

TEST(Optimise, StopsAtTheLimitOnUnavailability) {
    // Mending at rate x costs x, and leaves the asset down 1 / (1 + x) of the time.
    Project project = modelOf({Transition::atRate("Up", "Failed", 1), Transition::atRate("Failed", "Up", "x")});
    project.parameters = {{.name = "x", .value = 1}};
    stateOf(project, "Up").costRate = stateOf(project, "Failed").costRate = "x";
    Search search{.vary = {{"x", {0, 30}}}, .maxUnavailability = 0.08};
    EXPECT_NEAR(optimise(project, search).values[0].value, 11.5, 1e-5);
    EXPECT_LE(optimise(project, search).solution.unavailability(), 0.08);
    search.whole = true;
    EXPECT_EQ(optimise(project, search).values[0].value, 12);
    search.maxUnavailability = 0.01;
    for (const bool whole : {true, false}) {
        search.whole = whole;
        EXPECT_TRUE(refuses([&] { optimise(project, search); }, {"unavailability", "0.0322581"}));
    }
}

TEST(Optimise, AgreesWithASweepForEveryObjective) {
    const Project project = onCalendar(diesel());
    const Grid grid(project, {Steps::between("inspect_1", {0, 6}, 1), Steps::between("inspect_2", {0, 6}, 1)}, 100);
    const std::vector<SweepPoint> points = sweepPoints(project, grid, {});
    for (const auto& [text, sign] : {std::pair{"cost", 1}, {"availability", -1}, {"time-to-failure", -1}}) {
        const Search search{
            .vary = {{"inspect_1", {0, 6}}, {"inspect_2", {0, 6}}}, .whole = true, .objective = Objective::parse(text)};
        double best = infinity;
        for (const SweepPoint& point : points) {
            best = std::min(best, sign * objectiveValue(search.objective, *point.solution));
        }
        EXPECT_TRUE(close(sign * objectiveValue(search.objective, optimise(project, search).solution), best)) << text;
    }
}

TEST(Optimise, RefusesWhatCannotBeSearched) {
    EXPECT_TRUE(refuses(
        [] {
            optimise(diesel(), {.vary = {{"wear_1", {0.2, 0.8}}}, .whole = true});
        },
        {"wear_1", "whole"}));
    EXPECT_TRUE(refuses([] { optimise(diesel(), {.vary = {{"wear_1", {-2, -1}}}}); }, {"impossible", "wear_1"}));
    EXPECT_TRUE(refuses([] { optimise(diesel(), {.vary = {{"wear_1", {1, 2}}, {"wear_1", {1, 2}}}}); }, {"twice"}));
    EXPECT_TRUE(refuses(
        [] {
            optimise(diesel(), {.vary = {{"wear_1", {1, 2}}}, .objective = Objective::parse("reward:speed")});
        },
        {"speed"}));
}

} // namespace sojourn::test
