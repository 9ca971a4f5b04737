#pragma once

#include "core/decide/policy/named_policy.hpp"
#include "core/decide/policy/policy_frontier.hpp"
#include "core/project/settings/policy_settings.hpp"

namespace sojourn {

/// The best policy for a goal, not yet evaluated.
struct Chosen : MixedPolicy {
    /// For a goal that is a total: the total on entering each state, as people read it.
    std::vector<double> values;
    /// For a horizon, the policy at each step. The first is for now.
    std::vector<Policy> steps;
    std::vector<std::string> warnings;
};

/// Throws an Error if the goal makes no sense, whatever the parameters' values.
void checkGoal(const Project& project, const PolicyGoal& goal);

/// Every state gets its best action. Ties go to the lower cost, then to the present action.
/// `nearby` is the best policy at similar values, or empty; it only saves time.
/// Throws an Error if the goal cannot be met, or cannot be solved for this kind of model.
Chosen choosePolicy(const Decisions& decisions, const PolicyGoal& goal, const Policy& nearby, const Progress& progress);

/// For each choice, what taking it once would add to the objective's loss if the chosen policy is
/// followed afterwards; infinite if it changes the long run. The goal's limit plays no part. Empty if
/// the decisions are not memoryless, or the objective is the time to failure without a horizon.
std::vector<double> extraLosses(const Decisions& decisions, const PolicyGoal& goal, const Policy& policy,
                                const Progress& progress);

/// The present value on entering each state under any policy, for a goal with interest and no horizon.
std::vector<double> presentValues(const Decisions& decisions, const PolicyGoal& goal, const Policy& policy,
                                  const Progress& progress);

NamedPolicy namedPolicy(const Decisions& decisions, const PolicyGoal& goal, const Chosen& chosen);

/// The keys of `solve` under the chosen policy, with its warnings.
Solution solveChosen(const Decisions& decisions, const Chosen& chosen, const Progress& progress);

} // namespace sojourn
