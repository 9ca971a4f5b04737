#pragma once

#include "core/maintain/machines/replacement.hpp"

namespace sojourn {

/// What the units in service have ahead of them, if each gets its planned work at the best age.
struct WorkDue {
    struct Unit {
        /// Among the machine's units in service.
        std::size_t position = 0;
        /// At or below 0 if it is due now, and infinite if no age pays.
        double dueIn = 0;
        /// Within one period, if nothing is done.
        double chanceOfFailing = 0;
    };
    struct Period {
        double planned = 0;
        double failures = 0;
        double spend = 0;
    };

    /// The oldest first.
    std::vector<Unit> units;
    double count = 0;
    double dueNow = 0;
    /// Ten, each as long as `period`. What is due now falls in the first.
    std::vector<Period> periods;
    double period = 0;
};

/// The periods are simulated, with some 300,000 events and always the same random numbers.
WorkDue workDue(const Replacement& replacement, double period, const Progress& progress = {});

} // namespace sojourn
