#pragma once

#include "core/fit/curves/averages_fit.hpp"
#include "core/fit/lifetimes/lifetime_fit.hpp"
#include "core/fit/log/log_fit.hpp"

namespace sojourn {

/// An asset that works for a time with the best distribution and then fails.
Project projectFrom(const LifetimeFit& fit);

/// A state for each status, with its mean stay and branch shares as parameters.
Project projectFrom(const LogFit& fit);

/// The template of graded assets, with the matrix as its wear. Throws an Error if that cannot have so many grades.
Project projectFrom(const AveragesFit& fit);

} // namespace sojourn
