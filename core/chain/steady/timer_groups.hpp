#pragma once

#include "core/chain/chain.hpp"
#include "core/numerics/exponential.hpp"

namespace sojourn {

/// The states that share one timer.
struct TimerGroup {
    std::vector<int> states;
    /// For each of those, its timer's edge in the chain.
    std::vector<int> timerEdges;

    /// 0 if the timer is switched off.
    [[nodiscard]] double rate(const Chain& chain) const { return chain.moves.rate[timerEdges.front()]; }
};

/// The groups of a chain with fixed timers, running or not; none if its timers are random.
struct TimerGroups {
    std::vector<TimerGroup> groups;
    /// For each state of the chain: its group or -1, and its position in that group.
    std::vector<int> groupOf;
    std::vector<int> position;

    /// Throws an Error if a group is too large for dense matrices.
    explicit TimerGroups(const Chain& chain);

    /// The group's states without their timer and, as one more state, everything outside. It has no labels or costs.
    [[nodiscard]] Chain inside(const Chain& chain, int group) const;
    /// The passage within that, from the start of a running timer to its firing.
    [[nodiscard]] Passage untilFiring(const Chain& chain, int group, const Progress& progress) const;
};

} // namespace sojourn
