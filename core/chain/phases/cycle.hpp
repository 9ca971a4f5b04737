#pragma once

#include "core/chain/life/ageing_life.hpp"
#include "core/chain/steady/long_run.hpp"
#include "core/chain/transient/course.hpp"

namespace sojourn {

// The solvers for a chain with phases. longRunOf, firstPassage and courseOf hand such a chain to these.

/// Averages over a cycle, once the cycles have become alike. The rates must not change with age.
LongRun longRunOfCycle(const Chain& chain, const Progress& progress);
/// From each state at the start of a cycle, for a chain whose targets are never left.
FirstPassage firstPassageInCycles(const Chain& stopped, const std::vector<bool>& targets, const Progress& progress);
/// From the start of a cycle.
std::unique_ptr<Course> courseInCycles(const Chain& chain, const Outset& outset, const Progress& progress);
/// For rates that change with age, in a chain whose failed states are never left.
AgeingLife ageingLifeInCycles(const Chain& stopped, const Outset& outset, const Progress& progress);

/// The chance of being out of service through a cycle of the long run, or through its first hundred runs of a phase.
struct SawTooth {
    /// The end of a phase comes twice: before its moves, and after.
    std::vector<double> times;
    std::vector<double> chances;
};
SawTooth sawToothOf(const Chain& chain, const Progress& progress = {});

} // namespace sojourn
