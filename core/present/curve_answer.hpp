#pragma once

#include "core/base/json_writer.hpp"
#include "core/fit/curve_fit.hpp"
#include "core/present/answer.hpp"

namespace sojourn {

/// The families ranked and drawn through the measurements, and when each reaches the limit.
Answer fitAnswer(const CurveFit& fit);
/// The members of the JSON answer, and the same as one table for CSV.
void writeFit(JsonWriter& json, const CurveFit& fit);
Table fitRows(const CurveFit& fit);

} // namespace sojourn
