#pragma once

#include "core/chain/steady/solution.hpp"
#include "core/project/project.hpp"

namespace sojourn {

/// Whether the project is marked as a safety function, and still has its test interval.
bool isSafetyFunction(const Project& project);
/// The band of IEC 61508 for a mean chance of failing on demand: 1 from 0.1 down to 0.01, up to 4. 0 if it is in none.
int silOf(double pfd);

struct Safety {
    double pfd = undefined;
    int sil = 0;
    /// In the project's unit of time: the test interval now, and the longest that keeps the band. That is infinite if
    /// overhauls alone keep it, and undefined without a band.
    double test = undefined;
    double longestTest = undefined;
};
Safety safetyOf(const Project& project, const Progress& progress = {});

} // namespace sojourn
