#pragma once

#include "core/chain/simulate/simulation.hpp"

namespace sojourn {

/// A running mean and sum of squared deviations (Welford, and Chan for two together).
struct RunningMean {
    double count = 0;
    double mean = 0;
    double squares = 0;

    void add(const RunningMean& other) {
        if (other.count > 0) {
            const double gap = other.mean - mean;
            const double part = other.count / (count + other.count);
            squares += other.squares + (count > 0 ? gap * gap * count * part : 0);
            mean += gap * part;
            count += other.count;
        }
    }
    void add(double value) { add(RunningMean{1, value, 0}); }

    /// Over so many runs, of which those not counted gave 0. The interval is Student's, kept within the bounds.
    [[nodiscard]] Estimate estimate(double runs, double least, double most) const;
};

} // namespace sojourn
