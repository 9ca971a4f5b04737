#pragma once

#include "core/decide/policy/policy_values.hpp"

namespace sojourn {

struct Improved {
    /// For every node of the process.
    Policy policy;
    /// For each choice, whether it is as good as the one taken, by every criterion.
    std::vector<bool> asGood;
    /// False if rounding kept the policy from meeting the optimality equations.
    bool settled = true;
};

/// Multichain policy improvement (Howard; Miller and Veinott), from any policy to one that is best
/// from every node: first by each criterion's long-run average, then by each one's total above it.
/// Of choices that are equally good, the one in `preferred` is taken, or else the first.
Improved improvePolicy(const DecisionProcess& process, Policy policy, const Policy& preferred,
                       const Progress& progress);

/// What taking a choice once adds to the total loss, if the evaluated policy is followed afterwards.
/// It is infinite if the choice changes the long-run average.
double extraLoss(const DecisionProcess& process, const Losses& losses, const Worth& worth, int node, int choice,
                 int chosen);

} // namespace sojourn
