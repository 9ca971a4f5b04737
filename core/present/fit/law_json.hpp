#pragma once

#include "core/answer/table.hpp"
#include "core/base/json_writer.hpp"
#include "core/fit/inspections/age_bands.hpp"
#include "core/fit/inspections/law_comparison.hpp"
#include "core/fit/inspections/law_simulation.hpp"

/// The members of the JSON answer of `fit inspections`. Scripts rely on these keys: add to them, change none.
namespace sojourn {

/// All but `warnings`.
void writeLawFit(JsonWriter& json, const LawFit& fit);
void writeLawComparison(JsonWriter& json, const LawComparison& comparison);
void writeAgeBands(JsonWriter& json, const LawFit& fit, std::span<const AgeBand> bands);
void writeWorkResults(JsonWriter& json, const Histories& histories);
void writeRefits(JsonWriter& json, const Refits& refits);

/// A row for each parameter of each fit, for CSV.
Table lawFitRows(std::span<const LawFit> fits);

} // namespace sojourn
