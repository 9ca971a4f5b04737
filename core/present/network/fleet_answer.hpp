#pragma once

#include "core/answer/answer.hpp"
#include "core/base/json_writer.hpp"
#include "core/network/forecast.hpp"
#include "core/project/settings/records/fleet_settings.hpp"

namespace sojourn {

/// A fleet's model in steps, and the forecast that some settings ask for.
struct FleetStudy {
    /// Without a budget, the aim of a budget gets sensibleBudget.
    FleetStudy(Project inSteps, FleetSettings asked, std::vector<double> counts, const Progress& progress);

    Project project;
    FleetSettings settings;
    CompiledModel model;
    Decisions decisions;
    Fleet fleet;
    Forecast forecast;
};

/// The sentence, condition and spending step by step, and what to do in each.
Answer forecastAnswer(const FleetStudy& study);
/// That for the project's own settings, with the outcome against the budget.
Answer fleetAnswer(const Project& project, const Progress& progress = {});
/// Those of the settings or the records, or else 100 assets at the start.
std::vector<FleetCount> startingCounts(const Project& project, const Progress& progress = {});
/// Whether the project says enough about a fleet for the report to have its chapter.
bool hasFleet(const Project& project);

void writeForecast(JsonWriter& json, const FleetStudy& study);
/// A row for each step, for CSV.
Table forecastRows(const FleetStudy& study);

} // namespace sojourn
