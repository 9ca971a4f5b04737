#pragma once

#include "core/study/study.hpp"

/// Stages of a study written out as models, for those who want the chain. The study itself never goes through these.
namespace sojourn {

/// The project with only wear at constant rates for a model: its own, or a rate for each grade fitted to the records.
Project constantWearModel(const Study& study, const Progress& progress = {});
/// The problem's wear, inspection, renewal and failure, under the present practice. A project that is such a model
/// already, and whose wear is the study's, is itself.
Project planModel(const Study& study, const PlanProblem& problem, const Progress& progress = {});
/// Gives that a range for its interval, and scenarios for the present practice and the recommended one.
Project withPlanScenarios(Project model, const InspectionPlan& plan, bool applied);
/// Such a model as a project of its own: without the records, which stay with the study, and under another title.
Project apartFromStudy(Project model);
/// A project in steps is itself. Otherwise its wear at constant rates in steps of a year, as yearlyModel makes it.
Project modelInYears(const Study& study, const Progress& progress = {});

} // namespace sojourn
