#pragma once

#include "core/base/json_writer.hpp"
#include "core/fit/averages_fit.hpp"
#include "core/present/answer.hpp"

namespace sojourn {

/// The matrix, and the expected grade against the observed.
Answer fitAnswer(const AveragesFit& fit);
/// The members of the JSON answer, and the same as one table for CSV.
void writeFit(JsonWriter& json, const AveragesFit& fit);
Table fitRows(const AveragesFit& fit);

} // namespace sojourn
