#pragma once

#include "core/fit/curves/averages_fit.hpp"
#include "core/fit/curves/curve_fit.hpp"
#include "core/fit/lifetimes/lifetime_fit.hpp"
#include "core/fit/lifetimes/repair_fit.hpp"
#include "core/fit/log/log_fit.hpp"

namespace sojourn {

/// An asset that works for a time with the best distribution and then fails.
Project projectFrom(const LifetimeFit& fit);

/// A state for each status, with its mean stay and branch shares as parameters.
Project projectFrom(const LogFit& fit);

/// The template of graded assets, with the matrix as its wear. Throws an Error if that cannot have so many grades.
Project projectFrom(const AveragesFit& fit);

/// It has no states: a machine study works from the records that are then kept in it.
Project projectFrom(const RepairFit& fit);
/// Grades of wear, with the stays that the best curve that runs one way gives between their limits.
Project projectFrom(const CurveFit& fit);

} // namespace sojourn
