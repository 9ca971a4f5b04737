#pragma once

#include "core/base/units.hpp"
#include "core/project/settings/records/fleet_settings.hpp"
#include "core/project/settings/records/programme_settings.hpp"

namespace sojourn {

/// These read any table that records can be in, and throw an Error that names the row, column and value of a wrong
/// cell.

/// With the columns Name, Grade, Result and Cost, and perhaps Success and Time. A time without a unit is in `unit`.
std::vector<Treatment> readTreatmentTable(std::string_view bytes, TimeUnit unit, const Calendar& calendar = {});

/// With the columns Asset, Year and Treatment.
std::vector<Commitment> readCommitmentTable(std::string_view bytes);

} // namespace sojourn
