#include "core/chain/steady/solution.hpp"
#include "tests/support/plants.hpp"
#include <benchmark/benchmark.h>

namespace sojourn::test {

namespace {

void solveSystem(benchmark::State& state, const Project& project, Detail detail) {
    for ([[maybe_unused]] const auto each : state) {
        benchmark::DoNotOptimize(solve(project, detail));
    }
}

void systemsLine(benchmark::State& state) {
    solveSystem(state, processLine(40), Detail::WithImportance);
}

void systemsOneCrew(benchmark::State& state) {
    solveSystem(state, oneCrew(16, 12), Detail::Headline);
}

void systemsOneCrewWhole(benchmark::State& state) {
    solveSystem(state, oneCrew(16, 12), Detail::All);
}

BENCHMARK(systemsLine)->UseRealTime();
BENCHMARK(systemsOneCrew)->UseRealTime();
BENCHMARK(systemsOneCrewWhole)->UseRealTime();

} // namespace

} // namespace sojourn::test
