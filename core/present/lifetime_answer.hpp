#pragma once

#include "core/base/json_writer.hpp"
#include "core/fit/lifetime_fit.hpp"
#include "core/present/answer.hpp"

namespace sojourn {

/// The best distribution with its B10 and median life, and all four over the Kaplan-Meier curve.
Answer fitAnswer(const LifetimeFit& fit);
/// The members of the JSON answer, and the same as one table for CSV.
void writeFit(JsonWriter& json, const LifetimeFit& fit);
Table fitRows(const LifetimeFit& fit);

} // namespace sojourn
