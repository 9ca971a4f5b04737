#include "core/network/ranking.hpp"
#include "core/base/random.hpp"
#include "tests/support/simulated_records.hpp"

#include <benchmark/benchmark.h>

namespace sojourn::test {
namespace {

Histories withLoads(Histories histories) {
    Covariate load{"Load"};
    for (std::size_t asset = 0; asset < histories.assets.size(); ++asset) {
        load.values.resize(histories.first[asset + 1], Random(2, asset).uniform());
    }
    histories.covariates = {load};
    return histories;
}

/// The law is fitted to a sample beforehand, so only the ranking is timed.
void rankUnder(benchmark::State& state, Law law) {
    const WearLaw wear = wearAlong(Law::Weibull, 5, {0.01}, {1.6});
    const LawFit fit = fitLaw(withLoads(recordsFrom(wear, 300)), law);
    const auto fleet = std::make_shared<const Register>(
        Register{std::make_shared<const Histories>(withLoads(recordsFrom(wear, 100'000)))});
    while (state.KeepRunning()) {
        benchmark::DoNotOptimize(rankAssets(fleet, fit, RankingSettings{.within = 5, .since = 2}));
    }
}

void rankingPerState(benchmark::State& state) {
    rankUnder(state, Law::PerState);
}
void rankingPowerPerState(benchmark::State& state) {
    rankUnder(state, Law::PowerPerState);
}
void rankingWeibull(benchmark::State& state) {
    rankUnder(state, Law::Weibull);
}

BENCHMARK(rankingPerState)->UseRealTime()->Iterations(2);
BENCHMARK(rankingPowerPerState)->UseRealTime()->Iterations(2);
BENCHMARK(rankingWeibull)->UseRealTime()->Iterations(2);

} // namespace
} // namespace sojourn::test
