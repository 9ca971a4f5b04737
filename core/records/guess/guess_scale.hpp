#pragma once

#include "core/project/settings/records/records_settings.hpp"
#include "core/records/tables/record_table.hpp"

namespace sojourn {

/// Sets the grades in the order in which assets pass through them, or else bands for a measurement,
/// and for mean grades their number and a step. Throws an Error if the columns cannot be read.
void guessScale(const RecordTable& table, RecordKind kind, RecordChoices& choices, const Progress& progress);

} // namespace sojourn
