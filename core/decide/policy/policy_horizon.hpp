#pragma once

#include "core/base/progress.hpp"
#include "core/decide/policy/decisions.hpp"
#include "core/project/settings/policy_settings.hpp"

namespace sojourn {

inline constexpr int longestHorizon = 100'000;

struct HorizonPlan {
    /// The policy at the start of each step, or of each unit of continuous time. The first is for now.
    std::vector<Policy> steps;
    /// For each choice, the total loss from now if it is taken now and the plan is followed afterwards.
    std::vector<double> losses;
};

/// Backward induction over the goal's horizon. In continuous time it is a differential equation, in
/// which an action is chosen on entering a state and holds until that is left; this throws an Error
/// unless all stays are exponential, timers random and rates constant.
HorizonPlan planToHorizon(const Decisions& decisions, const PolicyGoal& goal, const Progress& progress);

} // namespace sojourn
