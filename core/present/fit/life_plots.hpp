#pragma once

#include "core/answer/plot.hpp"
#include "core/fit/lifetimes/lifetime_fit.hpp"

namespace sojourn {

/// The Weibull probability plot: the cumulative hazard against age, both on logarithmic axes, where a Weibull life is a
/// straight line. Its band is by the delta method.
Plot weibullPlot(const LifetimeFit& fit, const LifeDistribution& weibull);

/// The first of the lives is drawn in full, and the others dashed.
Plot hazardPlot(const std::vector<LifeDistribution>& lives, double until, TimeUnit unit);

/// What a Weibull shape, with its interval if it has one, says of wear-out, in a sentence.
std::string shapeInWords(const LifeParameter& shape);

} // namespace sojourn
