#pragma once

#include "core/fit/curves/averages_fit.hpp"
#include "core/present/answer.hpp"

namespace sojourn {

/// The matrix, and the expected grade against the observed.
Answer fitAnswer(const AveragesFit& fit);
} // namespace sojourn
