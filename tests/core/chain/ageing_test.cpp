#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/life/prediction.hpp"
#include "core/chain/simulate/simulation.hpp"
#include "core/chain/simulate/walker.hpp"
#include "core/chain/steady/solution.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/random_models.hpp"

#include <algorithm>
#include <cmath>

namespace sojourn::test {
namespace {

Transition power(std::string from, std::string to, double a, double b) {
    Transition transition = Transition::atRate(std::move(from), std::move(to), a);
    transition.exponent = b;
    return transition;
}

Project withStays(std::vector<Transition> transitions, const std::vector<std::pair<std::string, Duration>>& stays) {
    Project project = modelOf(std::move(transitions));
    for (const auto& [name, duration] : stays) {
        stateOf(project, name).duration = duration;
    }
    return project;
}

Transition then(std::string from, std::string to, double chance = 1) {
    return Transition::withChance(std::move(from), std::move(to), chance);
}

Prediction predicted(const Project& project, PredictionRequest request) {
    return predict(compile(project).chain, request);
}

/// A random model in which stays have any distribution, and some rates change with age.
Project anyModel(Random& random) {
    Project project = randomProject(random, {.mostStates = 5, .irreducible = true, .spread = 2});
    project.model.timers = drawWhole(random, 0, 1) == 0 ? Timers::Fixed : Timers::Random;
    for (State& state : project.model.states.edit()) {
        if (state.duration) {
            const auto distribution = static_cast<Distribution>(drawWhole(random, 1, 4));
            state.duration = distribution == Distribution::Lognormal
                                 ? Duration{distribution, random.uniform() - 1, drawSize(random, 0.2, 1)}
                                 : Duration{distribution, drawSize(random, 0.3, 1), drawSize(random, 0.7, 4)};
        }
    }
    for (Transition& transition : project.model.transitions.edit()) {
        if (transition.kind == Transition::Kind::Rate && transition.timer.empty() && drawWhole(random, 0, 2) == 0) {
            transition.exponent = drawSize(random, 0.7, 2);
        }
    }
    return project;
}

TEST(Ageing, OnePowerLawIsAWeibullLife) {
    for (const double b : {0.3, 1.7, 12.0}) {
        const Project project = modelOf({power("Good", "Failed", std::pow(20, -b), b)});
        const Prediction fromNew = predicted(project, {{}, {10}, 7});
        EXPECT_TRUE(close(fromNew.points[0].survival, std::exp(-7 * std::pow(0.5, b)), 1e-6)) << b;
        EXPECT_TRUE(close(fromNew.remainingLife.mean, 20 * std::pow(7, -1 / b) * std::tgamma(1 + 1 / b), 1e-6)) << b;
        const double median = 20 * std::pow(std::pow(1.1, b) + std::log(2.0), 1 / b) - 22;
        EXPECT_TRUE(close(predicted(project, {{0, 22}}).remainingLife.quantiles[2], median, 1e-6)) << b;
        const Solution solution = solve(project);
        EXPECT_FALSE(solution.hasLongRun);
        EXPECT_TRUE(close(solution.life(), 20 * std::tgamma(1 + 1 / b), 1e-6)) << b;
    }
}

TEST(Ageing, FailureThatIsNotCertainHasNoMean) {
    const Project project = modelOf({power("Good", "Failed", 0.03, 2), power("Good", "Sold", 0.01, 2)});
    const RemainingLife life = predicted(project, {}).remainingLife;
    EXPECT_EQ(life.mean, infinity);
    EXPECT_TRUE(close(life.quantiles[2], std::sqrt(std::log(3.0) / 0.04), 1e-6));
    EXPECT_EQ(life.quantiles[4], infinity);
    EXPECT_EQ(solve(project).life(), infinity);
}

TEST(Ageing, ARateThatOutgrowsTheWayToFailureMakesItUncertain) {
    const Project project = modelOf({Transition::atRate("Safe", "Exposed", 1), power("Exposed", "Safe", 1, 4),
                                     Transition::atRate("Exposed", "Failed", 0.1)});
    EXPECT_EQ(solve(project).life(), infinity);
}

TEST(Ageing, GammaStaysAreChainsOfExponentialOnes) {
    const Project staged = modelOf({Transition::atRate("A1", "A2", 0.5), Transition::atRate("A2", "B1", 0.5),
                                    Transition::atRate("B1", "B2", 2), Transition::atRate("B2", "A1", 1.5),
                                    Transition::atRate("B2", "Failed", 0.5), Transition::atRate("Failed", "A1", 1)});
    const Project whole =
        withStays({then("A", "B"), then("B", "A", 0.75), then("B", "Failed", 0.25), then("Failed", "A")},
                  {{"A", {Distribution::Gamma, 2, 2}},
                   {"B", {Distribution::Gamma, 0.5, 2}},
                   {"Failed", {Distribution::Exponential, 1}}});
    const std::vector<double> times{0.5, 7, 300};
    const Prediction expected = predicted(staged, {{}, times});
    const Prediction found = predicted(whole, {{}, times});
    for (std::size_t i = 0; i < times.size(); ++i) {
        EXPECT_NEAR(found.points[i].states[1], expected.points[i].states[2] + expected.points[i].states[3], 1e-8);
        EXPECT_NEAR(found.points[i].survival, expected.points[i].survival, 1e-8);
    }
    // Found in B at age 7, it is in B's first or second stage in proportion to their chances then.
    const double first = expected.points[1].states[2] / found.points[1].states[1];
    const Prediction aged = predicted(whole, {{1, 7}, {1}});
    const Prediction early = predicted(staged, {{2}, {1}});
    const Prediction late = predicted(staged, {{3}, {1}});
    EXPECT_NEAR(aged.points[0].survival, std::lerp(late.points[0].survival, early.points[0].survival, first), 1e-7);
    EXPECT_TRUE(
        close(aged.remainingLife.mean, std::lerp(late.remainingLife.mean, early.remainingLife.mean, first), 1e-7));
}

TEST(Ageing, FixedStaysEndOnTime) {
    Project project = withStays({then("A", "B"), then("B", "A", 0.5), then("B", "Failed", 0.5)},
                                {{"A", {Distribution::Fixed, 3}}, {"B", {Distribution::Fixed, 2}}});
    stateOf(project, "B").cost = 10;
    const Prediction prediction = predicted(project, {{}, {2.999, 3, 5, 9}});
    EXPECT_TRUE(close(prediction.points[0].states, std::vector{1.0, 0.0, 0.0}, 0, 1e-12));
    EXPECT_TRUE(close(prediction.points[1].states, std::vector{0.0, 1.0, 0.0}, 0, 1e-12));
    EXPECT_TRUE(close(prediction.points[2].survival, 0.5));
    EXPECT_TRUE(close(prediction.points[3].cost, 15));
    EXPECT_TRUE(close(prediction.remainingLife.quantiles[1], 5));
    // At age 9 it is a year into its second stay in B.
    EXPECT_TRUE(close(predicted(project, {{1, 9}}).remainingLife.mean, 1 + 0.5 * 10));
    EXPECT_TRUE(refuses([&] { predicted(project, {{1, 7}}); }, {"\"B\"", "age 7"}));
}

TEST(Ageing, ShapesAndExponentsOfNearlyOneChangeNothingOnACalendar) {
    const Project plain = onCalendar(diesel());
    Project general = plain;
    for (State& state : general.model.states.edit()) {
        if (state.duration) {
            state.duration = Duration{Distribution::Weibull, state.duration->first, 1};
        }
    }
    for (Transition& transition : general.model.transitions.edit()) {
        if (transition.kind == Transition::Kind::Rate && transition.timer.empty()) {
            transition.exponent = 1 + 1e-12;
        }
    }
    const Moment expected = courseOf(compile(plain).chain, {}, Accuracy::Full, {})->at(1.1);
    const Moment found = courseOf(compile(general).chain, {}, Accuracy::Full, {})->at(1.1);
    EXPECT_TRUE(close(found.states, expected.states, 0, 1e-7));
    EXPECT_TRUE(close(found.cost, expected.cost, 1e-7));
}

TEST(Ageing, PredictionsAgreeWithTheSimulator) {
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        Random random(seed, 0);
        const Chain chain = compile(anyModel(random)).chain;
        constexpr double age = 1.37;
        constexpr double ahead = 1.21;
        constexpr int runs = 10'000;
        const Simulation simulated = simulate(chain, {.runs = runs, .until = age, .seed = seed, .eventsToFailure = 0});
        const Moment then = courseOf(chain, {chain.start}, Accuracy::Chart, {})->at(age);
        EXPECT_NEAR(then.cost, simulated.cost.mean, simulated.cost.high - simulated.cost.low + 1e-3 * then.cost)
            << seed;

        // Those found in the likeliest state, later. A timer would not have just started.
        const int state =
            static_cast<int>(std::max_element(then.states.begin(), then.states.end()) - then.states.begin());
        const bool timed = chain.fixedTimerEdge(state) >= 0;
        const Walker walker(chain);
        std::vector<double> counts(chain.size());
        double found = 0;
        for (int run = 0; run < runs; ++run) {
            const auto visits = timed ? drawHistory(walker, {state, age}, ahead, 10'000, Random(seed, run))
                                      : drawHistory(walker, {chain.start}, age + ahead, 10'000, Random(seed, run));
            const auto after = std::find_if(visits.begin(), visits.end(), [&](const Visit& v) { return v.time > age; });
            if (timed || (after - 1)->state == state) {
                ++found;
                ++counts[visits.back().state];
            }
        }
        const Moment later = courseOf(chain, {state, age}, Accuracy::Chart, {})->at(ahead);
        for (int other = 0; other < chain.size(); ++other) {
            EXPECT_NEAR(later.states[other], counts[other] / found, 2 / std::sqrt(found)) << seed << " " << other;
        }
    }
}

TEST(Ageing, MeanLifeWithRepairsAgreesWithTheSimulator) {
    Project project = withStays({power("Good", "Worn", 0.05, 1.5), Transition::atRate("Worn", "Repair", 0.5),
                                 power("Worn", "Failed", 0.02, 2), then("Repair", "Good")},
                                {{"Repair", {Distribution::Lognormal, -1, 0.5}}});
    project.model.transitions.edit()[1].timer = "visit";
    stateOf(project, "Repair").role = Role::Maintenance;
    const Chain chain = compile(onCalendar(project)).chain;
    const Estimate simulated = simulate(chain, {.runs = 100'000}).timeToFailure;
    const Solution solution = solve(chain);
    EXPECT_NEAR(solution.life(), simulated.mean, simulated.high - simulated.low);
    EXPECT_LT(solution.mttfOperating[0], solution.life() - 0.1);
}

TEST(Ageing, ALineOfDifferentAssetsFailsWithItsFirst) {
    // With b = 2, the line's hazard is 2a·Σ(age + t), whose survival integrates to an error function.
    const Project project = modelOf({power("Good", "Failed", 0.001, 2)});
    const Prediction line =
        predicted(project, {.outset = {0, 10}, .times = {3}, .series = 2, .others = {{{0, 40}, 3}}});
    const double square = 0.005;
    const double linear = 0.002 * (2 * 10 + 3 * 40);
    EXPECT_TRUE(close(line.points[0].survival, std::exp(-9 * square - 3 * linear), 1e-7));
    const double shift = linear / 2 / std::sqrt(square);
    EXPECT_TRUE(close(line.remainingLife.mean,
                      std::sqrt(std::acos(-1.0) / square) / 2 * std::exp(shift * shift) * std::erfc(shift), 1e-6));
}

TEST(Ageing, TimersThatDifferInOneNumberShareNothing) {
    // The timer makes the asset safe at τ, so it fails with the chance 1 − exp(−a·τ^b).
    for (const auto& [a, b, interval] :
         {std::array{0.3, 2.0, 2.0}, {0.4, 2.0, 2.0}, {0.4, 1.5, 2.0}, {0.4, 1.5, 1.0}}) {
        Project project =
            modelOf({Transition::atRate("Up", "Failed", a), Transition::atRate("Up", "Safe", 1 / interval)});
        project.model.transitions.edit()[0].exponent = b;
        project.model.transitions.edit()[1].timer = "calendar";
        const Moment end = courseOf(compile(onCalendar(project)).chain, {}, Accuracy::Full, {})->at(3);
        EXPECT_NEAR(end.states[2], std::exp(-a * std::pow(interval, b)), 1e-7);
    }
}

TEST(Ageing, AnUnlikelyAgeIsAnsweredWithAWarning) {
    const Project project = withStays({then("A", "B"), then("B", "Failed")},
                                      {{"A", {Distribution::Weibull, 10, 4}}, {"B", {Distribution::Weibull, 5, 3}}});
    EXPECT_TRUE(mentions(predicted(project, {{1, 90}}).warnings.at(0), {"almost never", "90"}));
    // A first stay needs no such thing: far in its tail, what is left is nearly exponential.
    const Prediction first = predicted(project, {{0, 90}});
    EXPECT_TRUE(first.warnings.empty());
    EXPECT_TRUE(close(first.remainingLife.mean - 5 * std::tgamma(4.0 / 3), 1 / (0.4 * 9 * 9 * 9), 1e-3));
    const LifeByAge table = lifeByAge(compile(project).chain, {0, 90}, 2, Accuracy::Chart);
    EXPECT_TRUE(close(table.means[1][0], 5 * std::tgamma(4.0 / 3)));
    EXPECT_TRUE(std::isnan(table.means[1][1]));
}

} // namespace
} // namespace sojourn::test
