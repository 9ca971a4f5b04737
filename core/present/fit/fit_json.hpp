#pragma once

#include "core/answer/table.hpp"
#include "core/base/json_writer.hpp"
#include "core/fit/curves/averages_fit.hpp"
#include "core/fit/curves/curve_fit.hpp"
#include "core/fit/lifetimes/lifetime_fit.hpp"
#include "core/fit/lifetimes/repair_fit.hpp"
#include "core/fit/log/log_fit.hpp"

namespace sojourn {

/// The members of the JSON answers of `fit`, but for inspections. Scripts rely on these keys: add to them, change none.
void writeFit(JsonWriter& json, const LifetimeFit& fit);
void writeFit(JsonWriter& json, const CurveFit& fit);
void writeFit(JsonWriter& json, const AveragesFit& fit);
void writeFit(JsonWriter& json, const LogFit& fit);

/// The same as one table, for CSV.
Table fitRows(const LifetimeFit& fit);
Table fitRows(const CurveFit& fit);
Table fitRows(const AveragesFit& fit);
Table fitRows(const LogFit& fit);

void writeFit(JsonWriter& json, const RepairFit& fit);
Table fitRows(const RepairFit& fit);

} // namespace sojourn
