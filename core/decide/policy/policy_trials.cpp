#include "core/decide/policy/policy_trials.hpp"

#include "core/base/parallel.hpp"
#include "core/decide/search/scorer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace sojourn {
namespace {

/// Keeps those whose figure is lowest, but for rounding. An undefined figure tells nothing.
void keepLowest(std::vector<Trial>& trials, double Trial::*figure) {
    double least = infinity;
    for (const Trial& trial : trials) {
        least = std::fmin(least, trial.*figure);
    }
    const double most = std::isfinite(least) ? least + 1e-10 * std::abs(least) : least;
    std::erase_if(trials, [&](const Trial& trial) { return trial.*figure > most; });
}

} // namespace

Trial trialOf(Policy policy, const Solution& solution, const Objective& objective) {
    double loss = objectiveValue(objective, solution);
    if (objective.kind == Objective::Kind::Availability) {
        loss = solution.unavailability();
    } else if (objective.kind == Objective::Kind::TimeToFailure || objective.kind == Objective::Kind::Reward) {
        loss = -loss;
    }
    return {std::move(policy), loss, solution.hasLongRun ? solution.cost.total() : undefined,
            solution.hasLongRun ? solution.time[Role::Failed] : undefined, solution.life()};
}

std::vector<Trial> tryEveryPolicy(const Decisions& decisions, const Objective& objective, const Progress& progress) {
    const bool ages = decisions.ages();
    if (ages && objective.kind != Objective::Kind::TimeToFailure) {
        throw Error::cannotBeMet({},
                                 "Rates that change with age have no long run, so no policy is best in the long run.",
                                 "Ask for the longest time to failure, or use constant rates.");
    }
    if (decisions.policyCount() > mostPoliciesTried) {
        throw Error::cannotBeMet(
            {},
            fmt::format("{}, every policy has to be tried, and there are more than the limit of {}.",
                        ages ? "With rates that change with age" : "With actions in states where a fixed timer runs",
                        formatWhole(mostPoliciesTried)),
            ages ? "Use constant rates, or remove some actions."
                 : "Use random timers, or choose actions only in the states that an inspection leads to.");
    }
    std::vector<Trial> trials(static_cast<std::size_t>(decisions.policyCount()));
    parallelFor(trials.size(), 8, progress, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            const Policy policy = decisions.policyNumbered(i);
            trials[i] = trialOf(policy, solve(decisions.under(policy), progress.silent()), objective);
        }
    });
    return trials;
}

Policy bestTrial(const Decisions& decisions, std::vector<Trial> trials, const Objective& objective,
                 const Progress& progress) {
    const Chain& own = decisions.chain;
    std::vector<int> starts{own.start};
    for (int state = 0; state < own.size(); ++state) {
        if (decisions.choices.count(state) > 1 && state != own.start) {
            starts.push_back(state);
        }
    }
    int solvedFrom = own.start;
    const auto keepBestFrom = [&](int start, std::initializer_list<double Trial::*> figures) {
        if (trials.size() > 1 && std::exchange(solvedFrom, start) != start) {
            for (Trial& trial : trials) {
                progress.check();
                Chain chain = decisions.under(trial.policy);
                chain.start = start;
                trial = trialOf(trial.policy, solve(chain, progress.silent()), objective);
            }
        }
        for (const auto figure : figures) {
            keepLowest(trials, figure);
        }
    };
    if (objective.kind == Objective::Kind::TimeToFailure) {
        // The first life says nothing of the states after a repair, and the cost must not decide those.
        for (const int start : starts) {
            keepBestFrom(start, {&Trial::loss});
        }
    }
    for (const int start : starts) {
        keepBestFrom(start, {&Trial::loss, &Trial::cost, &Trial::failedShare});
    }
    const auto departures = [&](const Trial& trial) {
        int count = 0;
        for (std::size_t state = 0; state < trial.policy.size(); ++state) {
            count += trial.policy[state] == decisions.present[state] ? 0 : 1;
        }
        return count;
    };
    return std::min_element(trials.begin(), trials.end(),
                            [&](const Trial& a, const Trial& b) { return departures(a) < departures(b); })
        ->policy;
}

} // namespace sojourn
