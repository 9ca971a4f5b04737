#include "core/base/parallel.hpp"
#include "core/maintain/inspection_plan.hpp"
#include "core/numerics/confidence.hpp"
#include "core/wear/life_sampler.hpp"

#include <cmath>

namespace sojourn {
namespace {

/// One life from new until it is renewed or replaced. The asset's age stands still during inspections, so that they
/// fall at whole multiples of the interval.
Stop drawCycle(const LifeSampler& sampler, int failed, const PlanCosts& costs, const Practice& practice,
               Random& random) {
    const auto ending = [&](double age, double inspections, const Stop& last) {
        return Stop{inspections * costs.inspection.cost + last.cost,
                    age + inspections * costs.inspection.time + last.time};
    };
    laws::Particle asset;
    while (asset.state != failed) {
        const double next = std::floor(asset.entered / practice.interval) + 1;
        const double until = asset.state >= practice.renewAt ? next * practice.interval : infinity;
        if (!sampler.step(asset, asset.entered, until, random)) {
            return ending(until, next, costs.renewal);
        }
    }
    return ending(asset.entered, std::floor(asset.entered / practice.interval), costs.failure);
}

} // namespace

/// The regenerative method (Crane and Iglehart 1975, Operations Research 23): lives are independent, so the long-run
/// cost is the ratio of two means.
Estimate simulatedPlanCost(const WearLaw& wear, const PlanCosts& costs, const Practice& practice,
                           const Progress& progress) {
    constexpr std::size_t lives = 100'000;
    const LifeSampler sampler(wear);
    std::vector<Stop> cycles(lives);
    parallelFor(lives, 10'000, progress, [&](std::size_t begin, std::size_t end) {
        for (std::size_t life = begin; life < end; ++life) {
            Random random(1, life);
            cycles[life] = drawCycle(sampler, wear.states - 1, costs, practice, random);
        }
    });
    Stop total{0, 0};
    for (const Stop& cycle : cycles) {
        total = {total.cost + cycle.cost, total.time + cycle.time};
    }
    if (std::isinf(total.time)) {
        return {};
    }
    // The error of a ratio of sums comes from each life's cost less the ratio times its length.
    const double rate = total.cost / total.time;
    double squares = 0;
    for (const Stop& cycle : cycles) {
        squares += std::pow(cycle.cost - rate * cycle.time, 2);
    }
    const double margin = z95 * std::sqrt(squares) / total.time;
    return {rate, rate - margin, rate + margin};
}

} // namespace sojourn
