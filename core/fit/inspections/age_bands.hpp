#pragma once

#include "core/fit/inspections/law_fit.hpp"

namespace sojourn {

/// The inspections in a range of ages (or, without ages, of times since the asset's first inspection).
struct AgeBand {
    double from = 0;
    double to = 0;
    double inspections = 0;
    /// Counts by grade.
    std::vector<double> observed;
    std::vector<double> expected;
};

/// The grade found at each inspection beside what the law expects, given the asset's earlier ones.
/// Expecting one inspection ahead stays fair when failed assets drop out of the records. It is worked out
/// on an even sample of the assets if there are very many inspections.
std::vector<AgeBand> observedAndExpected(const Histories& histories, const LawFit& fit, const LawOptions& options,
                                         const Progress& progress = {});

} // namespace sojourn
