#pragma once

#include "core/answer/table.hpp"
#include "core/base/json_writer.hpp"
#include "core/maintain/inspection_plan.hpp"

namespace sojourn {

void writePlan(JsonWriter& json, const InspectionPlan& plan);
/// A row for each interval and grade, for CSV.
Table planRows(const InspectionPlan& plan);

} // namespace sojourn
