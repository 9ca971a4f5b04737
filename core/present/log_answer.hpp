#pragma once

#include "core/base/json_writer.hpp"
#include "core/fit/log_fit.hpp"
#include "core/present/answer.hpp"

namespace sojourn {

/// Mean stays and branch shares, with the stays drawn against the exponential.
Answer fitAnswer(const LogFit& fit);
/// The members of the JSON answer, and the same as one table for CSV.
void writeFit(JsonWriter& json, const LogFit& fit);
Table fitRows(const LogFit& fit);

} // namespace sojourn
