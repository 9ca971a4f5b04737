#include "core/base/error.hpp"
#include "core/base/parallel.hpp"
#include "core/chain/compile/plant_chain.hpp"
#include "core/chain/simulate/plant_run.hpp"
#include "core/chain/simulate/running_mean.hpp"
#include <algorithm>
#include <atomic>
#include <cmath>

namespace sojourn {

namespace {

constexpr std::int64_t eventsBetweenChecks = 1 << 14;

struct Tallies {
    RunningMean cost;
    RunningMean down;
    RunningMean outages;
    RunningMean firstOutage;
    std::int64_t events = 0;
};

/// Infinite if none comes within `allowed` events, which it counts down.
double goToOutage(PlantRun& run, std::int64_t& allowed, const Progress& progress) {
    while (--allowed > 0 && std::isfinite(run.nextTime())) {
        const double time = run.nextTime();
        run.step();
        if (!run.works()) {
            return time;
        }
        if (allowed % eventsBetweenChecks == 0) {
            progress.check();
        }
    }
    return infinity;
}

/// Returns the time of the first outage, or infinity.
double tallyRun(const Plant& plant, PlantRun& run, double until, Tallies& tallies, const Progress& progress) {
    double first = infinity;
    double cost = until * (plant.crewsCost() + plant.stocksCost());
    double down = 0;
    double outages = 0;
    for (double time = 0; time < until;) {
        const bool worked = run.works();
        const double next = std::min(run.nextTime(), until);
        down += worked ? 0 : next - time;
        time = next;
        if (time < until) {
            cost += run.step();
            outages += worked && !run.works() ? 1 : 0;
            first = run.works() ? first : std::min(first, time);
            if (++tallies.events % eventsBetweenChecks == 0) {
                progress.check();
            }
        }
    }
    tallies.cost.add(cost + down * plant.downtimeCost);
    tallies.down.add(down / until);
    tallies.outages.add(outages / until);
    return first;
}

void checkLength(const Plant& plant, double until) {
    constexpr double mostFailures = 1e9;
    double failures = 0;
    for (const PlantPart& part : plant.parts) {
        failures += part.rate > 0 ? until * part.count / (1 / part.rate + part.repair) : 0;
    }
    if (failures > mostFailures) {
        throw Error::cannotBeMet(Place::option("until"),
                                 "One run as long as this takes more than the limit of a billion failures.",
                                 "Simulate a shorter time, with more runs.");
    }
}

} // namespace

Simulation simulatePlant(const Plant& plant, const SimulationRequest& request, const Progress& progress) {
    checkRequest(request, false);
    checkLength(plant, request.until);
    const auto runs = static_cast<std::size_t>(request.runs);
    // Runs go on to their first outage only if a few trials reach it soon enough.
    const std::int64_t usual = std::clamp<std::int64_t>(request.eventsToFailure / 80 / request.runs, 50, 1'000'000);
    std::atomic<bool> following = true;
    for (std::int64_t trial = 0, allowed = 20 * usual; trial < 20 && following; ++trial) {
        PlantRun run(plant, Random(request.seed, trial));
        following = std::isfinite(goToOutage(run, allowed, progress));
    }
    Simulation result{.labels = systemLabels(),
                      .failureTimes = std::vector<double>(std::min<std::size_t>(runs, 100'000))};
    const std::size_t block = (runs + 255) / 256;
    std::vector<Tallies> blocks((runs + block - 1) / block);
    parallelFor(runs, block, progress, [&](std::size_t begin, std::size_t end) {
        Tallies& tallies = blocks[begin / block];
        for (std::size_t number = begin; number < end; ++number) {
            PlantRun run(plant, Random(request.seed, number));
            double first = tallyRun(plant, run, request.until, tallies, progress);
            if (std::int64_t allowed = 100 * usual; std::isinf(first) && following) {
                first = goToOutage(run, allowed, progress);
            }
            if (std::isinf(first)) {
                following = false;
            }
            tallies.firstOutage.add(first);
            if (number < result.failureTimes.size()) {
                result.failureTimes[number] = first;
            }
        }
    });

    Tallies all;
    for (const Tallies& tallies : blocks) {
        for (const auto member : {&Tallies::cost, &Tallies::down, &Tallies::outages, &Tallies::firstOutage}) {
            (all.*member).add(tallies.*member);
        }
        result.events += tallies.events;
    }
    const auto count = static_cast<double>(runs);
    const Estimate down = all.down.estimate(count, 0, 1);
    result.cost = all.cost.estimate(count, 0, infinity);
    result.availability = {1 - down.mean, 1 - down.high, 1 - down.low};
    result.shares = {result.availability, down};
    result.outages = all.outages.estimate(count, 0, infinity);
    if (following) {
        result.timeToFailure = all.firstOutage.estimate(count, 0, infinity);
    } else {
        result.failureTimes.clear();
        result.warnings.emplace_back("Outages are too rare for every run to be followed to its first, so the time to "
                                     "it is not simulated. Use fewer runs.");
    }
    if (const double seen = all.outages.mean * request.until * count; seen < 30) {
        result.warnings.push_back("The runs saw only " + formatWhole(seen) +
                                  " outages, so the intervals may be too narrow. Use more runs, or longer ones.");
    }
    return result;
}

} // namespace sojourn
