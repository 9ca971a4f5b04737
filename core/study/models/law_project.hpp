#pragma once

#include "core/fit/inspections/law_fit.hpp"

namespace sojourn {

/// The fitted law as a project that starts in the first grade and fails in the last, for an asset
/// with these values of the covariates (none means a typical one). Each estimate is a labelled
/// parameter with its 95 % interval, in the order of estimatesFor, and their correlations are kept.
Project projectFromFit(const LawFit& fit, std::span<const double> asset = {});

} // namespace sojourn
