#pragma once

#include "core/base/progress.hpp"
#include "core/chain/chain.hpp"

namespace sojourn {

/// For each state, whether the asset is sure to reach one of the targets from it.
std::vector<bool> surelyReaches(const Graph& graph, const std::vector<bool>& targets);

/// From each state, just entered and with timers just started: the mean time until a target is first
/// entered. It is 0 in a target, and infinite unless one is sure to be reached.
struct FirstPassage {
    std::vector<double> time;
    /// The same, counting only the time in operating states.
    std::vector<double> operatingTime;
};

/// The chain's rates must not change with age.
FirstPassage firstPassage(const Chain& chain, const std::vector<bool>& targets, const Progress& progress = {});
FirstPassage timeToFailure(const Chain& chain, const Progress& progress = {});

} // namespace sojourn
