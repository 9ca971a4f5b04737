#include "core/decide/policy/best_policy.hpp"

#include "core/decide/policy/frequency_programme.hpp"
#include "core/decide/policy/longest_life.hpp"
#include "core/decide/policy/policy_horizon.hpp"
#include "core/decide/policy/policy_improvement.hpp"
#include "core/project/traits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

namespace sojourn {
namespace {

using enum Objective::Kind;

Improved optimum(const DecisionProcess& process, const Decisions& decisions, const Policy& nearby,
                 const Progress& progress) {
    return improvePolicy(process, nearby.empty() ? policyByProgramme(process, progress) : nearby, decisions.present,
                         progress);
}

/// The longest life leaves ties, and says nothing of what to do once failed. The long-run cost settles both.
Improved longestLife(const Decisions& decisions, const Policy& nearby, const Progress& progress) {
    const Improved longest = optimum(longestLifeProcess(decisions, progress), decisions, nearby, progress.part(0, 0.6));
    DecisionProcess process = processOf(decisions, {{{Cost}, {FailureProbability}}}, progress);
    process.allowed.assign(longest.asGood.begin(), longest.asGood.begin() + decisions.choices.moves.size());
    process.allowed.resize(process.moves.size(), true);
    Policy start = nearby.empty() ? longest.policy : nearby;
    start.resize(decisions.chain.size());
    Improved cheapest = optimum(process, decisions, start, progress.part(0.6, 1));
    cheapest.settled = cheapest.settled && longest.settled;
    return cheapest;
}

/// A total as people read it, from its loss.
double readable(const Objective& objective, double loss) {
    return objective.kind == Reward || objective.kind == TimeToFailure ? 0 - loss : loss;
}

Chosen toHorizon(const Decisions& decisions, const PolicyGoal& goal, const Progress& progress) {
    HorizonPlan plan = planToHorizon(decisions, goal, progress);
    Chosen chosen{{plan.steps.front()}, {}, std::move(plan.steps)};
    for (int state = 0; state < decisions.chain.size(); ++state) {
        chosen.values.push_back(
            readable(goal.objective, plan.losses[decisions.choices.first[state] + chosen.policy[state]]));
    }
    return chosen;
}

Chosen byTrial(const Decisions& decisions, const PolicyGoal& goal, const Progress& progress) {
    std::vector<Trial> trials = tryEveryPolicy(decisions, goal.objective, progress);
    if (goal.maxFailure) {
        const double lowest = std::min_element(trials.begin(), trials.end(), [](const Trial& a, const Trial& b) {
                                  return a.failedShare < b.failedShare;
                              })->failedShare;
        std::erase_if(trials, [&](const Trial& trial) { return !meetsLimit(trial.failedShare, *goal.maxFailure); });
        if (trials.empty()) {
            throw unattainableLimit(*goal.maxFailure, lowest);
        }
    }
    return {{bestTrial(decisions, std::move(trials), goal.objective, progress)}};
}

Chosen withoutLimit(const Decisions& decisions, const PolicyGoal& goal, const Policy& nearby,
                    const Progress& progress) {
    if (!decisions.memoryless()) {
        if (goal.interest) {
            throw Error::cannotBeMet(
                Place::option("interest"),
                "A present value needs constant rates, and no choice of action while a fixed timer runs.",
                "Leave out the interest, or use constant rates and random timers.");
        }
        return byTrial(decisions, goal, progress);
    }
    Improved best =
        goal.objective.kind == TimeToFailure
            ? longestLife(decisions, nearby, progress)
            : optimum(processOf(decisions, {{goal.objective, tieBreaker(goal.objective)}, goal.interest}, progress),
                      decisions, nearby, progress);
    if (!best.settled && !goal.interest && decisions.policyCount() <= mostPoliciesTried) {
        return byTrial(decisions, goal, progress);
    }
    best.policy.resize(decisions.chain.size());
    Chosen chosen{{std::move(best.policy)}};
    if (goal.interest) {
        chosen.values = presentValues(decisions, goal, chosen.policy, progress);
    }
    if (!best.settled) {
        chosen.warnings.emplace_back(
            "The model's numbers differ so much in size that rounding hides which of some "
            "actions is better. The figures are right for this policy, but it may not be the best.");
    }
    return chosen;
}

Chosen withinLimit(const Decisions& decisions, const PolicyGoal& goal, const Policy& nearby, const Progress& progress) {
    if (decisions.ages()) {
        throw Error::cannotBeMet(Place::option("limit on failure"),
                                 "Rates that change with age have no long-run share of time failed.",
                                 "Leave out the limit, or use constant rates.");
    }
    Chosen chosen = withoutLimit(decisions, {goal.objective}, nearby, progress.part(0, 0.3));
    if (meetsLimit(solveUnder(decisions, chosen, progress.silent()).time[Role::Failed], *goal.maxFailure)) {
        return chosen;
    }
    if (goal.objective.kind != TimeToFailure) {
        chosen = {Frontier(decisions, goal.objective, progress).within(*goal.maxFailure)};
        if (chosen.mix && chosen.mix->drawnOnce) {
            chosen.warnings.emplace_back("The limit is met on average over many assets: each keeps to one of two "
                                         "policies for good, drawn once.");
        }
        return chosen;
    }
    if (decisions.policyCount() > mostPoliciesTried) {
        Frontier(decisions, {Cost}, progress).within(*goal.maxFailure); // It refuses a limit that nothing meets.
        throw Error::cannotBeMet(
            Place::option("limit on failure"),
            fmt::format("The longest time to failure breaks this limit. The next best is found by trying every "
                        "policy, and there are more than the limit of {}.",
                        formatWhole(mostPoliciesTried)),
            "Ask for the least time failed instead.");
    }
    chosen = byTrial(decisions, goal, progress.part(0.3, 1));
    chosen.warnings.emplace_back("For the time to failure under a limit, only policies without a mix were compared.");
    return chosen;
}

/// The process of a goal's objective alone, and a policy's worth in it.
std::pair<DecisionProcess, Worth> evaluated(const Decisions& decisions, const PolicyGoal& goal, Policy policy,
                                            const Progress& progress) {
    DecisionProcess process = processOf(decisions, {{goal.objective}, goal.interest}, progress.silent());
    policy.resize(process.size());
    Worth worth = PolicyValues(process, policy, {}, progress.silent()).of(process.criteria.front());
    return {std::move(process), std::move(worth)};
}

} // namespace

void checkGoal(const Project& project, const PolicyGoal& goal) {
    if (goal.objective.kind == Reward) {
        std::ignore = goal.objective.rewardIndex(rewardNames(project));
    }
    if (goal.horizon && (*goal.horizon < 1 || *goal.horizon > longestHorizon)) {
        throw Error(Place::option("horizon"), fmt::format("The horizon cannot be {}.", *goal.horizon),
                    fmt::format("Give a whole number from 1 to the limit of {}.", formatWhole(longestHorizon)));
    }
    if (goal.interest && !(*goal.interest > 0 || (goal.horizon && *goal.interest == 0))) {
        throw Error(Place::option("interest"),
                    fmt::format("At an interest of {} the present value has no end.", formatNumber(*goal.interest)),
                    "Give a yearly rate above 0, such as 0.08 for 8 %, or leave it out for the long-run average.");
    }
    if (goal.interest && !goal.horizon && goal.objective.kind == TimeToFailure) {
        throw Error(Place::option("interest"), "A time to failure has no present value.",
                    "Leave out the interest, or choose another objective.");
    }
    if (goal.maxFailure && !(*goal.maxFailure >= 0 && *goal.maxFailure <= 1)) {
        throw Error(Place::option("limit on failure"),
                    fmt::format("The share of time failed cannot be {}.", formatNumber(*goal.maxFailure)),
                    "Give a share from 0 to 1, such as 0.05 for 5 %.");
    }
    if (goal.maxFailure && goal.totals()) {
        throw Error(Place::option("limit on failure"),
                    "The limit is on the long run, so it cannot be combined with interest or a horizon.",
                    "Leave out one or the other.");
    }
}

Chosen choosePolicy(const Decisions& decisions, const PolicyGoal& goal, const Policy& nearby,
                    const Progress& progress) {
    if (goal.horizon) {
        return toHorizon(decisions, goal, progress);
    }
    return goal.maxFailure ? withinLimit(decisions, goal, nearby, progress)
                           : withoutLimit(decisions, goal, nearby, progress);
}

std::vector<double> presentValues(const Decisions& decisions, const PolicyGoal& goal, const Policy& policy,
                                  const Progress& progress) {
    std::vector<double> values = evaluated(decisions, goal, policy, progress).second.bias;
    values.resize(decisions.chain.size());
    for (double& value : values) {
        value = readable(goal.objective, value);
    }
    return values;
}

std::vector<double> extraLosses(const Decisions& decisions, const PolicyGoal& goal, const Policy& policy,
                                const Progress& progress) {
    std::vector<double> extras;
    const auto addAll = [&](const auto& extra) {
        const std::vector<int>& first = decisions.choices.first;
        for (int state = 0; state < decisions.chain.size(); ++state) {
            for (int choice = first[state]; choice < first[state + 1]; ++choice) {
                extras.push_back(extra(state, choice, first[state] + policy[state]));
            }
        }
    };
    if (goal.horizon) {
        const std::vector<double> losses = planToHorizon(decisions, goal, progress).losses;
        addAll([&](int, int choice, int chosen) { return losses[choice] - losses[chosen]; });
    } else if (decisions.memoryless() && goal.objective.kind != TimeToFailure) {
        const auto own = evaluated(decisions, goal, policy, progress);
        addAll([&](int state, int choice, int chosen) {
            return extraLoss(own.first, own.first.criteria.front(), own.second, state, choice, chosen);
        });
    }
    return extras;
}

NamedPolicy namedPolicy(const Decisions& decisions, const PolicyGoal& goal, const Chosen& chosen) {
    NamedPolicy named{.rules = decisions.rules(chosen.policy),
                      .drawnOnce = chosen.mix && chosen.mix->drawnOnce,
                      .values = chosen.values};
    for (std::size_t step = 0; step < chosen.steps.size(); ++step) {
        if (step == 0 || chosen.steps[step] != chosen.steps[step - 1]) {
            named.stretches.push_back({0, decisions.rules(chosen.steps[step])});
        }
        ++named.stretches.back().steps;
    }
    for (int state = 0; goal.maxFailure && state < decisions.chain.size(); ++state) {
        MixedRule rule{decisions.chain.labels->states[state], {decisions.actionName(state, chosen.policy[state])}, {1}};
        if (chosen.mix && chosen.mix->other[state] != chosen.policy[state]) {
            rule.actions.push_back(decisions.actionName(state, chosen.mix->other[state]));
            rule.chances = {1 - chosen.mix->chance, chosen.mix->chance};
        }
        if (!rule.actions.front().empty()) {
            named.mix.push_back(std::move(rule));
        }
    }
    return named;
}

Solution solveChosen(const Decisions& decisions, const Chosen& chosen, const Progress& progress) {
    Solution solution = solveUnder(decisions, chosen, progress);
    solution.warnings.insert(solution.warnings.end(), chosen.warnings.begin(), chosen.warnings.end());
    return solution;
}

} // namespace sojourn
