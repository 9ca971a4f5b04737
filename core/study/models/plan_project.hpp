#pragma once

#include "core/base/progress.hpp"
#include "core/maintain/inspection_plan.hpp"
#include "core/project/project.hpp"
#include "core/project/settings/records/plan_settings.hpp"
#include "core/study/models/wear_model.hpp"

/// A plan written out as a model, which is the project that `plan --output` saves.
namespace sojourn {

/// The parameters that it adds to those of wear.
namespace plan_names {
inline constexpr const char* interval = "inspection_interval";
inline constexpr const char* inspection = "inspection";
inline constexpr const char* renewal = "renewal";
inline constexpr const char* failure = "failure";
inline std::string costOf(const std::string& effort) {
    return effort + "_cost";
}
inline std::string timeOf(const std::string& effort) {
    return effort + "_time";
}
} // namespace plan_names

/// Whether the project was made as a plan, and still has that shape.
bool isPlanProject(const Project& project);
/// Whether it is that, or a model of wear alone, or has records of inspections.
bool hasWear(const Project& project);
/// The same, and also for a model of wear that ages.
bool hasAnyWear(const Project& project);
/// Adds inspection, renewal and failure to a model of wear. Throws an Error for a cost or time that cannot be.
Project makePlanProject(Project wear, const PlanSettings& settings, const Practice& practice);

/// These are for a plan project.
/// Its wear alone, with the costs, times and practice back in its settings.
Project withoutPlan(Project plan);
Changes changesFor(const Project& plan, const Practice& practice);
Practice practiceOf(const Project& plan);
/// The costs and times among its parameters, in its own unit of time.
PlanCosts planCostsOf(const Project& plan);
/// What one of the efforts in plan_names costs.
double effortCost(const Project& plan, const std::string& effort);

} // namespace sojourn
