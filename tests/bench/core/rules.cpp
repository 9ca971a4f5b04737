#include "core/base/random.hpp"
#include "core/maintain/best_rules.hpp"
#include "core/network/programme/programme.hpp"
#include "tests/support/simulated_records.hpp"
#include <benchmark/benchmark.h>
#include <cmath>

namespace sojourn::test {

namespace {

/// Mean stays fall from 20 years to 4, and add up to 40.
WearLaw wearOf(int grades, double shape) {
    std::vector<double> a;
    for (int grade = 0; grade + 1 < grades; ++grade) {
        const double stay = std::array{20, 10, 6, 4}.at(4 * grade / (grades - 1)) * 4.0 / (grades - 1);
        a.push_back(std::pow(stay / std::tgamma(1 + 1 / shape), -shape));
    }
    return wearAlong(shape == 1 ? Law::PerState : Law::Weibull, grades, a, {shape});
}

std::vector<PricedTreatment> treatmentsFor(int grades) {
    std::vector<PricedTreatment> treatments{{"Seal", {0.6, 0.003}}, {"Patch", {1.6, 0.003}}, {"Rebuild", {6, 0.01}}};
    for (int grade = 1; grade < grades; ++grade) {
        if (2 * grade < grades) {
            treatments[0].effect.outcomes.push_back({grade, grade - 1, 0.6});
        }
        if (grade + 1 < grades) {
            treatments[1].effect.outcomes.push_back({grade, grade / 2, 0.8});
        }
        treatments[2].effect.outcomes.push_back({grade, 0, 1, true});
    }
    return treatments;
}

/// From the law to the whole answer, with three treatments and 40 intervals.
void solveRules(benchmark::State& state, int grades, double shape, double misread) {
    RulesProblem problem{
        .grades = std::vector<std::string>(grades),
        .prices = {{{0.2, 0.003}, {4, 0.005}, {30, 0.02}}, treatmentsFor(grades), std::vector<double>(grades)}};
    for (int step = 1; step <= 40; ++step) {
        problem.intervals.push_back(0.5 * step);
    }
    Grading grading{misread > 0 ? Matrix::identity(grades) : Matrix()};
    for (int grade = 1; grade + 1 < grading.seenAs.rows(); ++grade) {
        grading.seenAs(grade, grade - 1) = grading.seenAs(grade - 1, grade) = misread;
        grading.seenAs(grade, grade) -= misread;
        grading.seenAs(grade - 1, grade - 1) -= misread;
    }
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(bestRules(
            problem, planWearOf(*makeDeterioration(wearOf(grades, shape), grading), {}, problem.times(), false, 0)));
    }
}

void rulesConstant(benchmark::State& state) {
    solveRules(state, 5, 1, 0);
}
void rulesWeibull(benchmark::State& state) {
    solveRules(state, 5, 2.5, 0.08);
}
void rulesTwentyGrades(benchmark::State& state) {
    solveRules(state, 20, 2.5, 0.08);
}

void replanPinned(benchmark::State& state) {
    Register assets{std::make_shared<const Histories>(recordsIn({.inspections = 1}, 3000))};
    Random random(1, 1);
    while (assets.size.size() < assets.count()) {
        assets.size.push_back(20 + 200 * random.uniform());
        assets.consequence.push_back(assets.size.back() * (0.3 + 2 * random.uniform()));
    }
    const auto costs = std::make_shared<const ScheduleCosts>(
        std::make_shared<const Register>(assets), *makeDeterioration(wearOf(5, 1)), Today{.since = 1},
        YearPrices{treatmentsFor(5), {0, 0, 0.1, 0.5, 2.5}}, 1, 10, 5);
    const std::vector<Commitment> pinned{{"A7", 3, "Rebuild"}};
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(bestProgramme(costs, {30'000}, pinned));
    }
}

BENCHMARK(rulesConstant)->UseRealTime();
BENCHMARK(rulesWeibull)->UseRealTime()->Iterations(3);
BENCHMARK(rulesTwentyGrades)->UseRealTime()->Iterations(1);
BENCHMARK(replanPinned)->UseRealTime()->Iterations(3);

} // namespace

} // namespace sojourn::test
