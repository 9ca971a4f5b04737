#pragma once

#include "core/project/settings/records/records_settings.hpp"

namespace sojourn {

/// Writes, as members of an open object, the choices in reading records that bear on a fit to them.
///
/// Saved projects hold a checksum of this text, so it is frozen as in format 1: the same keys, order and defaults.
/// A later key joins it only when it is set. One that was always written would mark every saved fit out of date.
/// A key that changes no fit belongs in writeSection instead.
void writeFitChoices(JsonWriter& json, const RecordsSettings& settings);

} // namespace sojourn
