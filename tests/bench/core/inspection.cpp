#include "core/decide/search/optimise.hpp"
#include "tests/support/samples.hpp"

#include <benchmark/benchmark.h>

namespace sojourn::test {
namespace {

void searchWholeRates(benchmark::State& state, const Project& project) {
    const Search search{.vary = {{"inspect_1", {0, 20}}, {"inspect_2", {0, 20}}, {"inspect_3", {0, 20}}},
                        .whole = true};
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(optimise(project, search).tried);
    }
}

void DieselSearch(benchmark::State& state) {
    searchWholeRates(state, diesel());
}

void DieselCalendarSearch(benchmark::State& state) {
    searchWholeRates(state, onCalendar(diesel()));
}

BENCHMARK(DieselSearch)->UseRealTime();
BENCHMARK(DieselCalendarSearch)->UseRealTime();

} // namespace
} // namespace sojourn::test
