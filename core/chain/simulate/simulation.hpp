#pragma once

#include "core/chain/transient/course.hpp"

#include <cstdint>

namespace sojourn {

struct Plant;

struct SimulationRequest {
    static constexpr std::int64_t mostRuns = 1'000'000'000;

    std::int64_t runs = 1;
    /// Cost and shares are counted from 0 to this time; in discrete time, a whole number of steps.
    double until = 1;
    std::uint64_t seed = 1;
    /// The time to failure is given up if all runs together need more events than this beyond `until`.
    std::int64_t eventsToFailure = 4'000'000'000;
};

/// A mean over the runs, with its 95 % confidence interval. One run gives no interval.
struct Estimate {
    double mean = undefined;
    double low = undefined;
    double high = undefined;
};

struct Simulation {
    std::shared_ptr<const Labels> labels;
    /// Undefined unless failure is certain, and near enough for every run to be followed to it.
    Estimate timeToFailure;
    Estimate cost;
    Estimate availability;
    /// Each state's share of the time, and each reward's average over it.
    std::vector<Estimate> shares;
    std::vector<Estimate> rewards;
    /// Those of the first 100,000 runs; empty if `timeToFailure` is undefined.
    std::vector<double> failureTimes;
    /// The entries drawn up to `until`, in all runs.
    std::int64_t events = 0;
    std::vector<std::string> warnings;
    /// For a system: how often it goes down, for each unit of time.
    Estimate outages;
};

/// Runs from the chain's start at age 0. The answer depends on the seed, not on the number of threads.
/// Throws an Error for an impossible request.
Simulation simulate(const Chain& chain, const SimulationRequest& request, const Progress& progress = {});

/// The same unit by unit, for a system of any size. Its states are "Working" and "Down".
Simulation simulatePlant(const Plant& plant, const SimulationRequest& request, const Progress& progress = {});
/// Throws an Error for an impossible one.
void checkRequest(const SimulationRequest& request, bool inSteps);

} // namespace sojourn
