#include "core/chain/simulate/simulation.hpp"

#include "core/base/parallel.hpp"
#include "core/chain/simulate/walker.hpp"
#include "core/chain/steady/first_passage.hpp"

#include <fmt/core.h>

#include "core/chain/simulate/running_mean.hpp"
#include <algorithm>
#include <atomic>
#include <cmath>
#include <utility>

namespace sojourn {
namespace {

/// Limits on events: of one run up to its end, and of one run beyond it.
constexpr std::int64_t mostWithin = 1'000'000'000;
constexpr std::int64_t mostBeyond = 100'000'000;
constexpr std::int64_t eventsBetweenChecks = 1 << 16;

/// The tallies of some runs. A state's counts only the runs that were there.
struct Tallies {
    RunningMean failure;
    RunningMean cost;
    RunningMean availability;
    std::vector<RunningMean> shares;
    std::vector<RunningMean> rewards;
    std::int64_t events = 0;

    explicit Tallies(const Chain& chain) : shares(chain.size()), rewards(chain.rewards.size()) {}

    void add(const Tallies& other) {
        failure.add(other.failure);
        cost.add(other.cost);
        availability.add(other.availability);
        for (std::size_t i = 0; i < shares.size(); ++i) {
            shares[i].add(other.shares[i]);
        }
        for (std::size_t i = 0; i < rewards.size(); ++i) {
            rewards[i].add(other.rewards[i]);
        }
        events += other.events;
    }
};

class Simulator {
public:
    Simulator(const Chain& chain, const SimulationRequest& request, const Progress& progress)
        : chain_(chain), request_(request), progress_(progress), walker_(chain, Walker::Repeats::Skipped) {}

    /// Whether the first few runs fail soon enough for all to be followed.
    [[nodiscard]] bool failureIsNear() const {
        const std::int64_t trials = std::min<std::int64_t>(request_.runs, 20);
        std::int64_t allowed = std::min(mostBeyond, mostBeyondInAll() / request_.runs * trials);
        for (std::int64_t run = 0; run < trials && allowed >= 0; ++run) {
            Random random(request_.seed, run);
            Walker::Position position = walker_.start({chain_.start});
            allowed -= walkToFailure(position, random, allowed);
        }
        return allowed >= 0;
    }

    void stopFollowing() { following_ = false; }
    [[nodiscard]] bool following() const { return following_; }

    Tallies doRuns(std::size_t begin, std::size_t end, std::span<double> failureTimes) {
        Tallies tallies(chain_);
        std::vector<double> spent(chain_.size());
        std::vector<int> visited;
        std::int64_t beyond = 0;
        for (std::size_t run = begin; run < end; ++run) {
            progress_.check();
            Random random(request_.seed, run);
            Walker::Position position = walker_.start({chain_.start});
            double failure = walkToEnd(position, random, tallies, spent, visited);
            if (std::isinf(failure) && following_) {
                const std::int64_t events = walkToFailure(position, random, mostBeyond);
                failure = position.time;
                beyond += events;
                if (events > mostBeyond) {
                    stopFollowing();
                }
            }
            if ((beyond > eventsBetweenChecks || run + 1 == end) &&
                (beyondInAll_ += std::exchange(beyond, 0)) > mostBeyondInAll()) {
                stopFollowing();
            }
            tallies.failure.add(failure);
            if (run < failureTimes.size()) {
                failureTimes[run] = failure;
            }
        }
        return tallies;
    }

private:
    [[nodiscard]] std::int64_t mostBeyondInAll() const {
        return std::max(request_.eventsToFailure, 50 * request_.runs);
    }
    [[nodiscard]] bool failed(int state) const { return chain_.roles[state] == Role::Failed; }

    /// Returns the number of events, which is more than `most` if no failure came within that many.
    std::int64_t walkToFailure(Walker::Position& position, Random& random, std::int64_t most) const {
        std::int64_t events = 0;
        while (!failed(position.state)) {
            if (++events > most || !walker_.step(position, random)) {
                return most + 1;
            }
            if (events % eventsBetweenChecks == 0) {
                progress_.check();
            }
        }
        return events;
    }

    /// Tallies one run up to its end, and leaves it at its first entry after that. Returns the time of
    /// the first failure before the end, or infinity. `spent` and `visited` are scratch space.
    double walkToEnd(Walker::Position& position, Random& random, Tallies& tallies, std::vector<double>& spent,
                     std::vector<int>& visited) const {
        const double until = request_.until;
        // Ten intervals of 0.1 end at 1, whatever rounding makes of their sum.
        const double end = chain_.discrete() ? until : until * (1 + 1e-12);
        double failure = failed(position.state) ? 0 : infinity;
        double cost = 0;
        std::vector<double> earned(chain_.rewards.size());
        std::int64_t events = 0;
        for (bool goesOn = true; goesOn;) {
            const int state = position.state;
            const double entered = position.time;
            const Chain& numbers = chain_.phases.empty() ? chain_ : chain_.phases[position.phase].numbers;
            goesOn = walker_.step(position, random) && position.time <= end;
            const double stay = (goesOn ? position.time : until) - entered;
            if (stay > 0) {
                if (spent[state] == 0) {
                    visited.push_back(state);
                }
                spent[state] += stay;
            }
            if (&numbers != &chain_) { // What the phase adds to the model's own cost and rewards.
                cost += stay * (numbers.costRate[state] - chain_.costRate[state]);
                for (std::size_t reward = 0; reward < earned.size(); ++reward) {
                    earned[reward] += stay * (numbers.rewards[reward][state] - chain_.rewards[reward][state]);
                }
            }
            if (goesOn) {
                cost += position.entered ? numbers.entryCost[position.state] : 0;
                failure = std::min(failure, failed(position.state) ? position.time : infinity);
                if (++events % eventsBetweenChecks == 0) {
                    checkLength(events, position.time);
                }
            }
        }
        for (std::size_t reward = 0; reward < chain_.rewards.size(); ++reward) {
            for (const int state : visited) {
                earned[reward] += spent[state] * chain_.rewards[reward][state];
            }
            tallies.rewards[reward].add(earned[reward] / until);
        }
        double down = 0;
        for (const int state : visited) {
            const double time = std::exchange(spent[state], 0.0);
            cost += time * chain_.costRate[state];
            down += chain_.roles[state] == Role::Operating ? 0 : time;
            tallies.shares[state].add(time / until);
        }
        visited.clear();
        tallies.cost.add(cost);
        tallies.availability.add(std::max(0.0, 1 - down / until));
        tallies.events += events;
        return failure;
    }

    /// Refuses a run that is past the limit, or that at its pace so far will be far past it.
    void checkLength(std::int64_t events, double time) const {
        progress_.check();
        const double expected = static_cast<double>(events) * (request_.until / time);
        if (events > mostWithin || (events > mostWithin / 50 && expected > 100.0 * mostWithin)) {
            throw Error::cannotBeMet(Place::option("until"),
                                     fmt::format("One run up to {} takes more than the limit of {} events.",
                                                 formatNumber(request_.until), formatWhole(mostWithin)),
                                     "Simulate a shorter time, with more runs.");
        }
    }

    const Chain& chain_;
    SimulationRequest request_;
    const Progress& progress_;
    Walker walker_;
    /// Whether runs go on to their first failure. Whether this ends up false does not depend on their order.
    std::atomic<bool> following_ = true;
    std::atomic<std::int64_t> beyondInAll_ = 0;
};

} // namespace

void checkRequest(const SimulationRequest& request, bool inSteps) {
    if (request.runs < 1 || request.runs > SimulationRequest::mostRuns) {
        throw Error(Place::option("runs"), fmt::format("A simulation cannot have {} runs.", request.runs),
                    fmt::format("Give from 1 to {}.", formatWhole(SimulationRequest::mostRuns)));
    }
    if (!(request.until > 0 && request.until < infinity)) {
        throw Error(Place::option("until"), fmt::format("A run cannot last until {}.", formatNumber(request.until)),
                    "Give a time above 0.");
    }
    if (inSteps && request.until != std::floor(request.until)) {
        throw Error(Place::option("until"),
                    fmt::format("This model moves in steps, and {} is not a whole number of them.",
                                formatNumber(request.until, 10)),
                    "Give the time as a number of steps.");
    }
}

Simulation simulate(const Chain& chain, const SimulationRequest& request, const Progress& progress) {
    checkRequest(request, chain.discrete());
    Simulator simulator(chain, request, progress);
    const bool certain = surelyReaches(everyMove(chain), chain.withRole(Role::Failed))[chain.start];
    if (!certain || !simulator.failureIsNear()) {
        simulator.stopFollowing();
    }
    const auto runs = static_cast<std::size_t>(request.runs);
    Simulation result{.labels = chain.labels,
                      .failureTimes = std::vector<double>(std::min<std::size_t>(runs, 100'000))};
    // Every block holds a tally for each state, so a large model has fewer blocks.
    const std::size_t mostBlocks = std::clamp(4'000'000 / chain.size(), 16, 256);
    const std::size_t block = (runs + mostBlocks - 1) / mostBlocks;
    std::vector<std::optional<Tallies>> blocks((runs + block - 1) / block);
    parallelFor(runs, block, progress, [&](std::size_t begin, std::size_t end) {
        blocks[begin / block] = simulator.doRuns(begin, end, result.failureTimes);
    });
    Tallies all(chain);
    for (const std::optional<Tallies>& tallies : blocks) {
        all.add(*tallies);
    }

    const auto count = static_cast<double>(runs);
    result.cost = all.cost.estimate(count, -infinity, infinity);
    result.availability = all.availability.estimate(count, 0, 1);
    for (const RunningMean& tally : all.shares) {
        result.shares.push_back(tally.estimate(count, 0, 1));
    }
    for (const RunningMean& tally : all.rewards) {
        result.rewards.push_back(tally.estimate(count, -infinity, infinity));
    }
    result.events = all.events;
    if (simulator.following()) {
        result.timeToFailure = all.failure.estimate(count, 0, infinity);
        return result;
    }
    result.failureTimes.clear();
    if (certain) {
        result.warnings.emplace_back("Failure is too rare for every run to be followed to it, so the time to failure "
                                     "is not simulated. Use the exact value, or fewer runs.");
    }
    return result;
}

} // namespace sojourn
