#pragma once

#include "core/answer/answer.hpp"
#include "core/fit/curves/averages_fit.hpp"

namespace sojourn {

/// The matrix, and the expected grade against the observed.
Answer fitAnswer(const AveragesFit& fit);
} // namespace sojourn
