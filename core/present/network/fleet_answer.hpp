#pragma once

#include "core/answer/answer.hpp"
#include "core/base/json_writer.hpp"
#include "core/study/study.hpp"

namespace sojourn {

/// The sentence, condition and spending step by step, and what to do in each. `units` gives the currency and the unit
/// of time.
Answer forecastAnswer(const FleetForecast& forecast, const Project& units);
/// That for the project's own settings, with the outcome against the budget.
Answer fleetAnswer(const Study& study, const Progress& progress = {});

/// A project with only the units in which the study's forecast is given.
Project forecastUnits(const Study& study);
/// Whether the project says enough about a fleet for the report to have its chapter.
bool describesFleet(const Project& project);

void writeForecast(JsonWriter& json, const FleetForecast& forecast);
/// A row for each step, for CSV.
Table forecastRows(const FleetForecast& forecast);

} // namespace sojourn
