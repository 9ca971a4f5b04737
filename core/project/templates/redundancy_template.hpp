#pragma once

#include "core/project/project.hpp"

namespace sojourn {

struct RedundancyTemplate {
    static constexpr int mostUnits = 100;
    /// A spare on hot standby can fail like a working unit; one on cold standby cannot.
    enum class Standby { Hot, Cold };

    std::string title = "My redundant system";
    std::string currency;
    int units = 3;
    int needed = 2;
    int crews = 1;
    Standby standby = Standby::Hot;
    /// The share of a unit's failure rate that takes down all units at once (the beta factor).
    double commonCause = 0.02;
};

/// k-out-of-n identical units, with a state for each number of them that is down. Units that are left
/// go on running while the system is down. Throws an Error if the numbers make no such system.
Project makeProject(const RedundancyTemplate& choices);

} // namespace sojourn
