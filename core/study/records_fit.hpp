#pragma once

#include "core/fit/curves/averages_fit.hpp"
#include "core/fit/curves/curve_fit.hpp"
#include "core/fit/inspections/law_fit.hpp"
#include "core/fit/lifetimes/lifetime_fit.hpp"
#include "core/fit/log/log_fit.hpp"

#include <variant>

/// The records that a project keeps, whichever their kind.
namespace sojourn {

using Observed = std::variant<Histories, Lifetimes, Measurements, StatusLog>;
using RecordsFit = std::variant<LawFit, LifetimeFit, CurveFit, AveragesFit, LogFit>;

bool hasRecords(const Project& project);
Observed readRecords(const RecordTable& table, const RecordsSettings& records, const Progress& progress = {});
/// Inspections get constant rates, with the transitions and judgements that the project's law settings give.
RecordsFit fitRecords(Observed observed, const Project& project, const Progress& progress = {});

/// A project made from the fit to the records of `source`, which it keeps. Throws an Error if the fit gives no model.
Project projectFromRecords(const Project& source, const Progress& progress = {});

/// Gives `project` the model and parameters of `fitted`, if it has no states or the same ones, or is a plan for those.
/// Its title, notes and currency stay, and so do the costs that it shares with `fitted` and the settings that name no
/// parameter.
bool adoptFitted(Project& project, Project fitted);

} // namespace sojourn
