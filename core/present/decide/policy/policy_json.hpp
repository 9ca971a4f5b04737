#pragma once

#include "core/answer/table.hpp"
#include "core/base/json_writer.hpp"
#include "core/chain/steady/solution.hpp"
#include "core/decide/policy/named_policy.hpp"

namespace sojourn {

/// The keys of `policy` that `solve` does not have. Scripts rely on them: add to them, change none.
void writeNamedPolicy(JsonWriter& json, const NamedPolicy& policy, const Labels& labels);
/// Those and the figures of `solve` as rows of key, name and value, for CSV.
Table policyRows(const NamedPolicy& policy, const Solution& solution);

} // namespace sojourn
