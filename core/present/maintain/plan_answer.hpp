#pragma once

#include "core/answer/answer.hpp"
#include "core/study/plan.hpp"

namespace sojourn {

/// "inspect every 2 years and renew at grade 3 or worse".
std::string ruleOf(const Plan& plan, const Practice& practice);

/// The rule, its savings, and cost against interval for each grade.
Answer planSummary(const Plan& plan, const Progress& progress = {});
/// That for the project's own wear and costs. A plan project is offered the recommended practice.
Answer planAnswer(const Project& project, const Progress& progress = {});

} // namespace sojourn
