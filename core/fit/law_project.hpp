#pragma once

#include "core/fit/law_fit.hpp"

namespace sojourn {

/// The name in formulas of each of the fit's parameters, such as "rate_1_2"; empty for one that a project does not
/// have.
std::vector<std::string> projectNames(const LawFit& fit);

/// The fitted law as a project that starts in the first grade and fails in the last, for an asset
/// with these values of the covariates (none means a typical one). Each estimate is a labelled
/// parameter with its 95 % interval, in the order of estimatesFor.
Project projectFromFit(const LawFit& fit, std::span<const double> asset = {});

} // namespace sojourn
