#pragma once

#include "core/answer/table.hpp"
#include "core/base/json_writer.hpp"
#include "core/study/plan.hpp"

namespace sojourn {

void writePlan(JsonWriter& json, const Plan& plan);
/// A row for each interval and grade, for CSV.
Table planRows(const Plan& plan);

} // namespace sojourn
