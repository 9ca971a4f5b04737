#pragma once

#include "core/answer/answer.hpp"
#include "core/base/json_writer.hpp"
#include "core/network/forecast.hpp"
#include "core/project/settings/records/fleet_settings.hpp"

/// The fleet as a project, with wear from the model where it has that. New code uses Study::fleetModel and
/// forecastFleet.
namespace sojourn {

std::vector<Treatment> treatmentsOf(const Project& project);
/// A project in steps is itself. Otherwise its wear at constant rates, in steps of a year.
Project fleetProjectOf(const Project& project, const Progress& progress = {});
std::vector<FleetCount> fleetCountsOf(const Project& project, const Progress& progress = {});
std::vector<double> countsByState(const Project& project, const std::vector<FleetCount>& counts,
                                  const Place& place = {});

/// A fleet's model in steps, and the forecast that some settings ask for.
struct FleetStudy {
    FleetStudy(Project inSteps, FleetSettings asked, std::vector<double> counts, const Progress& progress);

    Project project;
    FleetSettings settings;
    CompiledModel model;
    Decisions decisions;
    Fleet fleet;
    Forecast forecast;
};

Answer forecastAnswer(const FleetStudy& study);
Answer fleetAnswer(const Project& project, const Progress& progress = {});
std::vector<FleetCount> startingCounts(const Project& project, const Progress& progress = {});
bool hasFleet(const Project& project);
void writeForecast(JsonWriter& json, const FleetStudy& study);
Table forecastRows(const FleetStudy& study);

} // namespace sojourn
