#pragma once

#include "core/chain/steady/solution.hpp"
#include "core/decide/policy/decisions.hpp"

namespace sojourn {

/// A second policy, followed with some chance instead of the first.
struct Mix {
    Policy other;
    double chance = 0;
    /// Drawn once for each asset and then kept to, rather than afresh on each entry into a state.
    bool drawnOnce = false;
};

struct MixedPolicy {
    Policy policy;
    std::optional<Mix> mix;
};

/// The keys of `solve` under a policy that may be mixed.
Solution solveUnder(const Decisions& decisions, const MixedPolicy& mixed, const Progress& progress);

} // namespace sojourn
