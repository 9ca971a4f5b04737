#pragma once

#include "core/base/progress.hpp"
#include "core/project/settings/records/plan_settings.hpp"

/// The model behind a plan: inspect on a fixed calendar, with no wear meanwhile; renew to the first
/// grade on finding a given one or worse; notice a failure at once and replace.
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

struct Practice {
    double interval = 1;
    /// The position of the first grade that is renewed. That of the failed one means never.
    int renewAt = 1;
    bool operator==(const Practice&) const = default;
};

/// Whether the project was made as a plan, and still has that shape.
bool isPlanProject(const Project& project);
/// Whether its model is only wear at constant rates, from grade to grade until the last, which is failed.
bool isConstantWear(const Project& project);
/// Whether it is either of those or has records of inspections, so that constantWearOf gives something.
bool hasWear(const Project& project);
/// The names of its grades, best first, without reading any records.
std::vector<std::string> gradesOf(const Project& project);

/// The project with only its wear for a model. If that is not at constant rates, it is one rate for
/// each grade, fitted to the records. Throws an Error unless hasWear.
Project constantWearOf(const Project& project, const Progress& progress);

/// Adds inspection, renewal and failure to a model of wear. Throws an Error for a cost or time that cannot be.
Project makePlanProject(Project wear, const PlanSettings& settings, const Practice& practice);

/// These are for a plan project.
/// Its wear alone, with the costs, times and practice back in its settings.
Project withoutPlan(Project plan);
Changes changesFor(const Project& plan, const Practice& practice);
Practice practiceOf(const Project& plan);
/// What one of the efforts in plan_names costs.
double effortCost(const Project& plan, const std::string& effort);

} // namespace sojourn
