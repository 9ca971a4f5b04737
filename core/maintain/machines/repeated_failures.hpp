#pragma once

#include "core/maintain/machines/machine_life.hpp"

namespace sojourn {

/// How many failures to expect of a machine that is mended and never overhauled.
struct RepeatedFailures {
    /// Rising, from an age at which hardly any has failed to one with some 100,000 failures, or a million scales.
    std::vector<double> ages;
    std::vector<double> counts;
    /// Failures for each unit of time in the very long run: 0 or infinite if the effective age grows without end.
    double finalRate = 0;
};

/// Under Kijima I by the generalised renewal equation, to about 0.01 %. Under Kijima II by simulation, to about 0.3 %.
/// `rough` is some ten times as fast and as coarse.
RepeatedFailures repeatedFailures(const MachineLife& machine, bool rough);

} // namespace sojourn
