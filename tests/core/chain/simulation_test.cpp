#include "core/base/parallel.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/simulate/simulation.hpp"
#include "core/chain/simulate/walker.hpp"
#include "core/chain/steady/solution.hpp"
#include "core/chain/transient/over_time.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/large_models.hpp"
#include "tests/support/random_models.hpp"

#include <cmath>

namespace sojourn::test {
namespace {

/// Within five standard errors. `unseen` allows for events too rare to have come up in any run.
testing::AssertionResult agrees(const Estimate& estimate, double exact, double unseen = 0) {
    const double margin = std::max(estimate.high - estimate.mean, estimate.mean - estimate.low);
    return close(estimate.mean, exact, 1e-7, 2.55 * margin + unseen);
}

Simulation simulated(const Project& project, std::int64_t runs, double until) {
    return simulate(compile(project).chain, {runs, until, 1});
}

void expectSolversAgree(const Chain& chain, double until, Random& random) {
    // With its failures hidden, a run stops at `until`.
    Chain brief = chain;
    const double life = solve(chain).life();
    if (life > 100) {
        brief.roles.assign(chain.size(), Role::Operating);
    }
    const Simulation simulation = simulate(brief, {3000, until, random()});
    EXPECT_TRUE(agrees(simulation.cost, courseOf(chain, {}, Accuracy::Full, {})->at(until).cost, 0.05));
    EXPECT_TRUE(agrees(simulation.rewards[0], averageUntil(chain, chain.rewards[0], until, Accuracy::Full), 0.01));
    const int state = drawWhole(random, 0, chain.size() - 1);
    std::vector<double> there(chain.size());
    there[state] = 1;
    EXPECT_TRUE(agrees(simulation.shares[state], averageUntil(chain, there, until, Accuracy::Full), 0.002));
    EXPECT_TRUE(life > 100 || agrees(simulation.timeToFailure, life, 0.01 * life));
}

TEST(Simulation, AgreesWithTheSolversOnRandomModels) {
    forAll(40, [](Random& random) {
        const bool discrete = random.uniform() < 0.4;
        const ModelShape shape{.time = discrete ? TimeKind::Discrete : TimeKind::Continuous,
                               .irreducible = random.uniform() < 0.6,
                               .timers = false,
                               .spread = 4};
        expectSolversAgree(compile(randomProject(random, shape)).chain, discrete ? 7 : 2.5, random);
    });
}

TEST(Simulation, AgreesWithTheSolversOnRandomCalendars) {
    forAll(30, [](Random& random) {
        const ModelShape shape{.mostStates = 6, .irreducible = random.uniform() < 0.6, .spread = 3};
        expectSolversAgree(compile(onCalendar(randomProject(random, shape))).chain, 4, random);
    });
}

TEST(Simulation, LongRunsMatchTheLongRunForEveryKindOfStay) {
    forAll(15, [](Random& random) {
        Project project = randomProject(random, {.mostStates = 6, .irreducible = true, .spread = 3});
        for (State& state : project.model.states.edit()) {
            if (state.duration) {
                const auto distribution = static_cast<Distribution>(drawWhole(random, 1, 4));
                state.duration = Duration{distribution, drawSize(random, 0.3, 1), drawSize(random, 0.7, 1.2)};
            }
        }
        const Solution solution = solve(project);
        const Simulation simulation = simulated(project, 40, 2000);
        for (std::size_t state = 0; state < solution.shares.size(); ++state) {
            EXPECT_TRUE(agrees(simulation.shares[state], solution.shares[state], 0.003));
        }
        EXPECT_TRUE(agrees(simulation.availability, solution.availability(), 0.003));
    });
}

TEST(Simulation, DrawsEachStayWithItsOwnShape) {
    const std::vector<std::pair<Duration, double>> chancesOfLastingPastOne{
        {{Distribution::Fixed, 1.5}, 1},
        {{Distribution::Weibull, 2, 3}, std::exp(-0.125)},
        {{Distribution::Gamma, 0.5, 2}, 3 * std::exp(-2)},
        {{Distribution::Lognormal, 0.5, 0.5}, std::erfc(-1 / std::sqrt(2)) / 2}};
    for (const auto& [duration, chance] : chancesOfLastingPastOne) {
        Project project = modelOf({Transition::withChance("New", "Failed", 1)});
        stateOf(project, "New").duration = duration;
        const std::vector<double> times = simulated(project, 20'000, 1).failureTimes;
        const auto lasting = std::count_if(times.begin(), times.end(), [](double time) { return time > 1; });
        EXPECT_NEAR(static_cast<double>(lasting) / 20'000, chance, 0.015);
    }
}

TEST(Simulation, RatesThatChangeWithAgeRunOnTheClockSinceNew) {
    for (const double exponent : {0.5, 2.5}) {
        Project project = modelOf({Transition::atRate("New", "Worn", 0.3), Transition::atRate("Worn", "Failed", 0.3)});
        for (Transition& transition : project.model.transitions.edit()) {
            transition.exponent = exponent;
        }
        // 0.3·T^b has a gamma distribution of shape 2.
        EXPECT_TRUE(agrees(simulated(project, 40'000, 1).timeToFailure,
                           std::tgamma(2 + 1 / exponent) * std::pow(0.3, -1 / exponent)));
    }
}

TEST(Simulation, AnAgeingRateCompetesWithAConstantOneFromTheAgeAtTheOutset) {
    Project project = modelOf({Transition::atRate("New", "Failed", 0.1), Transition::atRate("New", "Sold", 0.4)});
    project.model.transitions.edit()[0].exponent = 2;
    const Chain chain = compile(project).chain;
    const Walker walker(chain);
    double stayed = 0;
    for (int run = 0; run < 40'000; ++run) {
        stayed += drawHistory(walker, {0, 3}, 1, 5, Random(1, run)).size() == 1 ? 1 : 0;
    }
    EXPECT_NEAR(stayed / 40'000, std::exp(-0.1 * (16 - 9) - 0.4), 0.01);
}

TEST(Simulation, IntervalsCoverTheExactValueNineteenTimesInTwenty) {
    const Chain chain = chainOf(lineOf({{0.5, 0}}));
    int covered = 0;
    for (std::uint64_t seed = 0; seed < 600; ++seed) {
        const Estimate life = simulate(chain, {200, 1, seed}).timeToFailure;
        covered += life.low < 2 && 2 < life.high ? 1 : 0;
    }
    EXPECT_NEAR(covered, 570, 22);
}

TEST(Simulation, DoesNotDependOnTheNumberOfThreads) {
    const Simulation several = simulated(diesel(), 700, 5);
    setThreadLimit(1);
    const Simulation one = simulated(diesel(), 700, 5);
    setThreadLimit(0);
    EXPECT_EQ(one.cost.high, several.cost.high);
    EXPECT_EQ(one.timeToFailure.mean, several.timeToFailure.mean);
}

TEST(Simulation, GivesUpOnAFailureThatIsCertainButAstronomicallyRare) {
    const Simulation simulation = simulate(chainOf(lineOf(std::vector<Unit>(5, {1e-8, 1}))), {100'000, 10, 1});
    EXPECT_TRUE(std::isnan(simulation.timeToFailure.mean));
    EXPECT_TRUE(mentions(simulation.warnings.at(0), {"too rare"}));
    EXPECT_EQ(simulation.availability.mean, 1);
}

TEST(Simulation, ALongStayInStepsIsOneDraw) {
    const Project project =
        modelOf({Transition::withChance("New", "Failed", 1e-12), Transition::withChance("New", "New", "rest")},
                TimeKind::Discrete);
    EXPECT_TRUE(agrees(simulated(project, 5000, 10).timeToFailure, 1e12));
    EXPECT_TRUE(refuses([&] { simulated(project, 10, 2.5); }, {"whole number"}));
    EXPECT_TRUE(refuses([&] { simulated(project, 10, 0); }, {"above 0"}));
}

} // namespace
} // namespace sojourn::test
