#pragma once

#include "core/answer/table.hpp"
#include "core/base/json_writer.hpp"
#include "core/chain/life/prediction.hpp"
#include "core/decide/search/optimise.hpp"
#include "core/decide/search/sweep.hpp"

/// The members of the commands' JSON answers. Scripts rely on these keys: add to them, change none.
namespace sojourn {

/// The keys of `solve`, but for `warnings`.
void writeSolution(JsonWriter& json, const Solution& solution);
void writeSweepPoint(JsonWriter& json, const Grid& grid, const SweepPoint& point);
void writeOptimum(JsonWriter& json, const Optimum& optimum);
void writePrediction(JsonWriter& json, const Prediction& prediction);

/// The numbers of writeSolution as rows of key, name and value, for CSV.
Table solutionRows(const Solution& solution);
/// A row for each time of writePrediction, for CSV.
Table predictionRows(const Prediction& prediction);

} // namespace sojourn
