#pragma once

#include "core/base/progress.hpp"
#include "core/project/settings/records/fleet_settings.hpp"

namespace sojourn {

/// The project's own treatments or else, if it has a plan's costs, a renewal in each worn grade and a replacement.
std::vector<Treatment> treatmentsOf(const Project& project);

/// A project in steps is itself. Otherwise its wear in steps of a year, with an action for each
/// treatment, which takes effect at the start of the year. Its policy is to treat only what has failed.
/// Throws an Error if the project has no wear, or a treatment cannot be.
Project fleetProjectOf(const Project& project, const Progress& progress = {});

/// The counts that the settings give or else, with records, those of the assets' last grades. Empty if neither.
std::vector<FleetCount> fleetCountsOf(const Project& project, const Progress& progress = {});
/// By position in the model. Throws an Error at `place` for an unknown state or a negative count.
std::vector<double> countsByState(const Project& project, const std::vector<FleetCount>& counts,
                                  const Place& place = {});

} // namespace sojourn
