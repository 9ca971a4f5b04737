#pragma once

#include "core/answer/answer.hpp"
#include "core/study/study.hpp"

namespace sojourn {

/// "inspect every 2 years and renew at grade 3 or worse".
std::string ruleOf(const InspectionPlan& plan, const Practice& practice);

/// The rule, its savings, and cost against interval for each grade. `model` is the plan written out, as planModel
/// gives it: the currency, the labelled inputs and their intervals come from there.
Answer planSummary(const InspectionPlan& plan, const Project& model, const Progress& progress = {});
/// The study's rules. A plan that is written out as a model gets that summary, and is offered the recommended practice.
Answer planAnswer(const Study& study, const Progress& progress = {});

} // namespace sojourn
