#include "core/present/report/report.hpp"
#include "core/project/settings/records/plan_settings.hpp"
#include "tests/support/simulated_records.hpp"
#include <benchmark/benchmark.h>
#include <chrono>

namespace sojourn::test {

namespace {

/// Times the summary of a study that is solved. The counters are the seconds from nothing, and for the full report
/// after that.
void summarise(benchmark::State& state, const World& world, int assets) {
    Study study{keeping(recordsIn(world, assets))};
    study.written.sections.set(PlanSettings{.inspection = {0.2}, .renewal = {4}, .failure = {30}});
    const auto secondsFor = [&](Report (*build)(const Study&, const Progress&)) {
        const auto start = std::chrono::steady_clock::now();
        benchmark::DoNotOptimize(build(study, {}));
        return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    };
    state.counters["solving"] = secondsFor(buildSummary);
    for ([[maybe_unused]] const auto each : state) {
        secondsFor(buildSummary);
    }
    state.counters["full"] = secondsFor(buildReport);
}

void reportsAges(benchmark::State& state) {
    summarise(state, {.shape = 2.5}, 5000);
}

void reportsTwentyGrades(benchmark::State& state) {
    summarise(state, {.meanStays = std::vector(19, 2.0)}, 2000);
}

BENCHMARK(reportsAges)->UseRealTime()->Iterations(2);
BENCHMARK(reportsTwentyGrades)->UseRealTime()->Iterations(2);

} // namespace

} // namespace sojourn::test
