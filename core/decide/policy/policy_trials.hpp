#pragma once

#include "core/chain/steady/solution.hpp"
#include "core/decide/policy/decisions.hpp"

/// Trying every policy, which needs nothing of a model but that `solve` can evaluate it.
namespace sojourn {

inline constexpr double mostPoliciesTried = 4096;

struct Trial {
    Policy policy;
    /// Negated where more is better.
    double loss = 0;
    double cost = 0;
    double failedShare = 0;
    double life = 0;
};

/// The figures of a solution that policies are compared by.
Trial trialOf(Policy policy, const Solution& solution, const Objective& objective);

/// Throws an Error past the limit, or if rates change with age and the objective needs a long run.
std::vector<Trial> tryEveryPolicy(const Decisions& decisions, const Objective& objective, const Progress& progress);

/// The best of at least one. Policies that tie from the start are compared from every other state.
Policy bestTrial(const Decisions& decisions, std::vector<Trial> trials, const Objective& objective,
                 const Progress& progress);

} // namespace sojourn
