#pragma once

#include "core/base/json_writer.hpp"
#include "core/fit/plan.hpp"
#include "core/present/answer.hpp"

namespace sojourn {

/// The rule, its savings, and cost against interval for each grade.
Answer planSummary(const Plan& plan, const Progress& progress = {});
/// That for the project's own wear and costs. A plan project is offered the recommended practice.
Answer planAnswer(const Project& project, const Progress& progress = {});

void writePlan(JsonWriter& json, const Plan& plan);
/// A row for each interval and grade, for CSV.
Table planRows(const Plan& plan);

} // namespace sojourn
