#include "core/chain/simulate/simulation.hpp"
#include "core/network/forecast.hpp"
#include "core/project/templates/grades_template.hpp"
#include "tests/core/checks.hpp"

#include "core/project/changes.hpp"
#include <numeric>

namespace sojourn::test {
namespace {

struct Modelled {
    explicit Modelled(const Project& project) : model(project), decisions(project, model) {}
    CompiledModel model;
    Decisions decisions;
};

Project randomGrades(Random& random) {
    const int grades = 3 + static_cast<int>(random() % 5);
    GradesTemplate choices{.grades = GradesTemplate::defaultGrades(grades),
                           .wear = GradesTemplate::defaultWear(grades)};
    for (int grade = 0; grade + 1 < grades; ++grade) {
        choices.wear[grade][grade + 1] = 0.6 * random.uniform();
    }
    choices.success = random.uniform();
    choices.maintainCost = 5000 * random.uniform();
    return makeProject(choices);
}

double sum(const std::vector<double>& counts) {
    return std::accumulate(counts.begin(), counts.end(), 0.0);
}

} // namespace

TEST(Forecast, ConservesAssetsKeepsToTheBudgetAndNeverDoesWorseWithMore) {
    forAll(15, [](Random& random) {
        const Modelled grades(randomGrades(random));
        Fleet fleet{.steps = 1 + static_cast<int>(random() % 25)};
        for (int state = 0; state < grades.decisions.chain.size(); ++state) {
            fleet.counts.push_back(1000 * random.uniform());
        }
        const std::vector<double> budgets{0, 1e4, 2e5, 1e6, 1e7};
        const std::vector<double> curve = failedStepsByBudget(grades.decisions, fleet, budgets);
        double before = infinity;
        for (std::size_t i = 0; i < budgets.size(); ++i) {
            const Forecast forecast = bestForBudget(grades.decisions, fleet, budgets[i]);
            for (const ForecastStep& step : forecast.steps) {
                EXPECT_TRUE(close(sum(step.states), fleet.size(), 1e-12));
                EXPECT_TRUE(close(sum(step.actions), fleet.size(), 1e-12));
                EXPECT_LE(step.spend, budgets[i] * (1 + 1e-6) + 1e-6);
            }
            EXPECT_LE(forecast.failedSteps, before * (1 + 1e-7) + 1e-6);
            EXPECT_TRUE(close(forecast.failedSteps, curve[i], 1e-6, 1e-4));
            before = forecast.failedSteps;
        }
    });
}

TEST(Forecast, AgreesWithSimulation) {
    // A forecast's spend is that of the actions alone, and a simulation's cost would count the detours too.
    const Modelled decks(withChanges(example("bridge-decks"), {{{"closed_cost", 0}}}));
    const Forecast forecast = forecastUnder(decks.decisions, decks.decisions.present, {{1, 0, 0, 0}, 30});
    const Simulation simulation = simulate(decks.decisions.chain, {.runs = 20'000, .until = 30});
    EXPECT_NEAR(forecast.spend, simulation.cost.mean, simulation.cost.high - simulation.cost.low);
    // The simulation counts the state at the start of each step.
    const Estimate& closed = simulation.shares.back();
    EXPECT_NEAR((forecast.failedSteps - forecast.steps.back().failed) / 30, closed.mean, closed.high - closed.low);
}

TEST(Forecast, SpendsNoMoreThanItsAimNeeds) {
    const Modelled decks(example("bridge-decks"));
    // In one year, a poor deck closes with a chance of 0.15 unless it is rebuilt for 140. Nothing else helps.
    const Fleet fleet{{50, 50, 100, 0}, 1};
    EXPECT_TRUE(close(bestForBudget(decks.decisions, fleet, 1e9).spend, 14'000));
    // Nine tenths of 14,000 is 12,600, and the next round number is 15,000.
    EXPECT_EQ(sensibleBudget(decks.decisions, fleet), 15'000);
    EXPECT_TRUE(close(bestForBudget(decks.decisions, fleet, 7000).failedSteps, 7.5));
    EXPECT_TRUE(close(cheapestForTarget(decks.decisions, fleet, 3.0 / 200).spend, 80 * 140, 1e-8));
}

TEST(Forecast, RefusesATargetWithTheFirstYearThatMissesIt) {
    const Modelled wear(
        modelOf({Transition::withChance("Good", "Good", 0.9), Transition::withChance("Good", "Failed", 0.1)},
                TimeKind::Discrete));
    // 1 − 0.9³ is 27.1 %, and 1 − 0.9⁴ is 34.39 %.
    EXPECT_TRUE(refuses([&] { cheapestForTarget(wear.decisions, {{10, 0}, 20}, 0.3); }, {"year 4", "34.39"}));
    EXPECT_TRUE(close(cheapestForTarget(wear.decisions, {{10, 0}, 3}, 0.3).steps.back().failed, 2.71));
    EXPECT_TRUE(refuses([&] { bestForBudget(wear.decisions, {{0, 0}, 3}, 1); }, {"0 assets"}));
    EXPECT_TRUE(refuses([&] { bestForBudget(wear.decisions, {{1, 0}, 99'999}, 1); }, {"limit"}));
}

} // namespace sojourn::test
