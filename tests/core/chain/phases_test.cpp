#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/life/prediction.hpp"
#include "core/chain/phases/cycle.hpp"
#include "core/chain/simulate/simulation.hpp"
#include "core/decide/systems/safety.hpp"
#include "core/project/editing.hpp"
#include "core/project/file/file.hpp"
#include "core/project/templates/safety_template.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/samples.hpp"
#include <cmath>

namespace sojourn::test {

namespace {

/// Sticks unnoticed at the rate 0.1, and is set right at a cost of 7 every two years.
Project tested() {
    Project project = modelOf({Transition::atRate("Up", "Failed", "rate")});
    project.parameters = {{.name = "rate", .kind = ParameterKind::Rate, .value = 0.1}};
    stateOf(project, "Up").cost = 7;
    project.model.phases = {{"Year", 2, 3, {}, {{"Failed", "Up"}}}};
    return project;
}

/// Has every kind of number that a phase can change.
Project seasonal(const std::optional<Duration>& repair) {
    Project project =
        modelOf({Transition::atRate("Up", "Worn", "wear"), Transition::atRate("Worn", "Failed", "2 * wear"),
                 Transition::withChance("Failed", "Up", 1)});
    project.parameters = {{"wear", "", ParameterKind::Rate, 1}, {"price", "", ParameterKind::Cost, 5}};
    stateOf(project, "Failed") = {
        .name = "Failed", .role = Role::Failed, .duration = repair, .cost = "price", .costRate = "10 * price"};
    stateOf(project, "Up").rewards = {{"output", "price"}};
    project.model.phases = {{"Summer", 0.25, 3, {}, {{"Worn", "Up"}}},
                            {"Winter", 0.4, 1, {{"wear", 3}, {"price", 9}}, {{"Worn", "Failed"}}}};
    return project;
}

} // namespace

TEST(Phases, APeriodicTestHasItsClosedForm) {
    const Solution solution = solve(tested());
    const double failed = -std::expm1(-0.2);
    EXPECT_TRUE(close(solution.unavailability(), 1 - failed / 0.2));
    EXPECT_TRUE(close(solution.mtbf, 2 / failed));
    EXPECT_TRUE(close(solution.cost.total(), 7 * failed / 2));
    EXPECT_TRUE(close(solution.life(), 10));
    const Chain chain = compile(tested()).chain;
    const Prediction course = predict(chain, {.times = {6, 7.5}});
    EXPECT_TRUE(close(course.points[0].availability, 1));
    EXPECT_TRUE(close(course.points[1].availability, std::exp(-0.15)));
    EXPECT_TRUE(close(course.points[1].survival, std::exp(-0.75)));
    EXPECT_TRUE(close(course.points[1].cost, 21 * failed));
    EXPECT_TRUE(close(std::ranges::max(sawToothOf(chain).chances), failed));
}

TEST(Phases, TheyAgreeWithASimulationWhateverTheStays) {
    using enum Distribution;
    for (const Duration& repair :
         {Duration{Exponential, 0.1}, Duration{Fixed, 0.1}, Duration{Weibull, 0.1, 2}, Duration{Lognormal, -3, 1}}) {
        const Chain chain = compile(seasonal(repair)).chain;
        const Solution exact = solve(chain);
        const Simulation lasting = simulate(chain, {20, 4000 * cycleLength(chain)});
        EXPECT_TRUE(close(lasting.availability.mean, exact.availability(), 0.003));
        EXPECT_TRUE(close(lasting.cost.mean / (4000 * cycleLength(chain)), exact.cost.total(), 0.015));
        EXPECT_TRUE(close(lasting.rewards[0].mean, exact.rewards[0], 0.006));
        const Simulation early = simulate(chain, {40'000, 1.5});
        EXPECT_TRUE(close(early.timeToFailure.mean, exact.life(), 0.015));
        EXPECT_TRUE(close(early.cost.mean, predict(chain, {.times = {1.5}}).points[0].cost, 0.025));
    }
}

TEST(Phases, OneThatChangesNothingLeavesAFixedTimerNearlyAsItWas) {
    Project project = example("trip-valve");
    const double expected = solve(project).unavailability();
    project.model.phases = {{"Month", 730}};
    const Solution solution = solve(project);
    // Forty stages lengthen the mean wait by a fortieth.
    EXPECT_TRUE(close(solution.unavailability(), expected * 1.025, 0.002));
    EXPECT_TRUE(mentions(solution.warnings.at(0), {"approximate"}));
}

TEST(Phases, ARateThatAgesAddsUpOverThem) {
    Project project = tested();
    project.model.transitions.edit()[0].exponent = 2;
    project.model.phases = {{"Calm", 1}, {"Storm", 1, 1, {{"rate", 0.4}}}};
    EXPECT_TRUE(close(predict(compile(project).chain, {.times = {2.5}}).points[0].survival,
                      std::exp(-0.1 - 0.4 * 3 - 0.1 * 2.25), 1e-9));
    project.model.phases.back().set.clear();
    EXPECT_TRUE(close(solve(project).life(), std::tgamma(1.5) / std::sqrt(0.1), 1e-4));
}

TEST(Phases, TheyFollowEditsAndSurviveTheFile) {
    Project project = seasonal(Duration{.first = 0.1});
    const double before = solve(project).cost.total();
    renameState(project, 1, "Tired");
    renameParameter(project, 0, "pace");
    EXPECT_EQ(solve(parseProject(projectText(project)).project).cost.total(), before);
    project.model.phases[1].then[0].to = "Faild";
    EXPECT_TRUE(refuses([&] { solve(project); }, {"phase \"Winter\"", "Faild"}));
    project.model.phases[1] = {"Winter", 0};
    EXPECT_TRUE(refuses([&] { solve(project); }, {"phase \"Winter\"", "length"}));
    project.model.phases[1] = {"Winter", 1, 1, {{"pace", -1}}};
    EXPECT_TRUE(refuses([&] { solve(project); }, {"phase \"Winter\"", "pace"}));
}

TEST(SafetyFunctions, TheyHaveTheTextbookChancesWhileThoseAreSmall) {
    const auto pfd = [](SafetyTemplate choices) {
        choices.rate = 1e-8;
        choices.repair = 1e-3;
        return safetyOf(makeProject(choices)).pfd;
    };
    const double x = 1e-8 * 8760;
    EXPECT_TRUE(close(pfd({1, 1}), x / 2, 1e-3));
    EXPECT_TRUE(close(pfd({1, 2}), x * x / 3, 1e-3));
    EXPECT_TRUE(close(pfd({2, 2}), x, 1e-3));
    EXPECT_TRUE(close(pfd({2, 3}), x * x, 1e-3));
    EXPECT_TRUE(close(pfd({.beta = 0.1}), 0.1 * x / 2, 1e-3));
    EXPECT_TRUE(close(pfd({.channels = 1, .testCoverage = 0.9, .overhaul = 87'600}), 0.9 * x / 2 + x / 2, 1e-3));
    // Intervals of 1, a half and 1 year.
    EXPECT_TRUE(close(pfd({.channels = 1, .overhaul = 21'900}), x / 2 * 2.25 / 2.5, 1e-3));
}

TEST(SafetyFunctions, TheLongestTestIntervalEndsAtTheLimitOfTheBand) {
    const Safety safety = safetyOf(makeProject(SafetyTemplate{.channels = 1, .rate = 5e-7, .repair = 1e-6}));
    EXPECT_EQ(safety.sil, 2);
    const double x = 5e-7 * safety.longestTest;
    EXPECT_TRUE(close(1 + std::expm1(-x) / x, 0.01, 1e-6));
}

} // namespace sojourn::test
