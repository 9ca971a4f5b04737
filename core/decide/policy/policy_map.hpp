#pragma once

#include "core/decide/policy/best_policy.hpp"
#include "core/decide/search/sweep.hpp"

/// How the best policy depends on the parameters.
namespace sojourn {

/// For a sweep whose points hold the best policy. Each starts from that of the point before it.
PointSolver policySolver(const Project& project, const PolicyGoal& goal, const Progress& progress);

/// The best policy at each point, on all threads. Nothing where the model is impossible or the goal cannot be met.
std::vector<std::optional<MixedPolicy>> mapPolicies(const Project& project, const PolicyGoal& goal, const Grid& grid,
                                                    const Progress& progress);

/// Whether they take the same actions, whatever the chances in a mix.
bool sameActions(const MixedPolicy& one, const MixedPolicy& other);

/// How far one parameter can move in one direction before the best policy changes.
struct Leeway {
    enum class End {
        /// The policy holds for as far as was looked: 0 or 1 for a probability, else 0 or a thousand times the value.
        Open,
        Impossible,
        Changes
    };
    End end = End::Open;
    double value = 0;
    /// The best policy just beyond, if it changes.
    MixedPolicy beyond;
};

/// Downwards and upwards from the parameter's present value, the others staying as they are. It walks
/// in `strides` steps each way, then halves the one in which the policy changed.
std::array<Leeway, 2> leewayOf(const Project& project, const PolicyGoal& goal, std::size_t parameter, int strides,
                               const Progress& progress);

} // namespace sojourn
