#pragma once

#include "core/fit/curves/curve_fit.hpp"

namespace sojourn {

/// Finds by least squares how each covariate speeds wear up, with a quartic or a power for the curve, whichever fits
/// better. It then turns the ages into those at the covariates' means. Throws an Error if a covariate does not vary.
std::vector<Acceleration> toMeanCovariates(Measurements& measurements, const std::vector<std::string>& names,
                                           const Progress& progress);

} // namespace sojourn
