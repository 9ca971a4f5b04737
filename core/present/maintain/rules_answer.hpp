#pragma once

#include "core/answer/answer.hpp"
#include "core/base/json_writer.hpp"
#include "core/study/planning.hpp"

namespace sojourn {

/// "first inspect a new asset after 12 years; leave grade 1 and look again after 6 years; ...; renew at grade 4".
std::string rulesInWords(const RulesPlan& plan);

/// The rules, what they are worth, and cost against each interval. `units` gives the currency.
Answer rulesAnswer(const NetworkPlan& network, const std::optional<PlanDoubt>& doubt, const Project& units);

void writeRules(JsonWriter& json, const NetworkPlan& network, const std::optional<PlanDoubt>& doubt);

/// A row for each rule of each kind, for CSV.
Table rulesRows(const NetworkPlan& network);

} // namespace sojourn
