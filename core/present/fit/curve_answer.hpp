#pragma once

#include "core/answer/answer.hpp"
#include "core/fit/curves/curve_fit.hpp"

namespace sojourn {

/// An even sample, if there are more than a chart can show.
Series dotsOf(std::span<const Measurement> points, std::string name, int colour);

/// The families ranked and drawn through the measurements, and when each reaches the limit.
Answer fitAnswer(const CurveFit& fit);
} // namespace sojourn
