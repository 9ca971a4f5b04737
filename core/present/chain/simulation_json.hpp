#pragma once

#include "core/answer/table.hpp"
#include "core/base/json_writer.hpp"
#include "core/chain/simulate/simulation.hpp"

namespace sojourn {

/// An object with the mean and the ends of its interval.
void writeEstimate(JsonWriter& json, std::string_view key, const Estimate& estimate);

/// The keys of `simulate`, but for `warnings`, and the same numbers as rows for CSV.
void writeSimulation(JsonWriter& json, const Simulation& simulation);
Table simulationRows(const Simulation& simulation);

} // namespace sojourn
