#pragma once

#include "core/project/settings/records/fleet_settings.hpp"
#include "core/project/settings/records/plan_settings.hpp"
#include <functional>

namespace sojourn {

/// Where a scenario departs from the project's PlanSettings and FleetSettings. What it leaves open follows the project.
struct PlanningChanges {
    static constexpr std::string_view key = "planning";

    struct OfEffort {
        std::optional<double> cost;
        std::optional<double> time;
        std::optional<TimeUnit> unit;

        bool operator==(const OfEffort&) const = default;
    };

    OfEffort inspection;
    OfEffort renewal;
    OfEffort failure;
    std::optional<double> presentInterval;
    std::optional<std::string> presentGrade;
    std::optional<int> steps;
    std::optional<FleetAim> aim;
    std::optional<double> budget;
    std::optional<double> target;
    std::optional<std::vector<Treatment>> treatments;
    UnknownKeys unknown;
    std::optional<std::vector<GradeCost>> gradeCosts;
    std::optional<double> downtimeCost;
    std::optional<double> interest;
    std::optional<double> maxFailureRate;
    std::optional<bool> hiddenFailure;

    bool operator==(const PlanningChanges&) const = default;
};

void readSection(Fields& fields, PlanningChanges& changes);
void writeSection(JsonWriter& json, const PlanningChanges& changes);
void followRename(PlanningChanges& changes, const Rename& rename);

void applyPlanning(Sections& settings, const PlanningChanges& changes);
/// Where both have a value, that of `more` counts.
void mergePlanning(PlanningChanges& changes, const PlanningChanges& more);
/// The values that `to` has and `from` has not.
PlanningChanges planningBetween(const Sections& from, const Sections& to);

/// Calls `change` with the project's settings as a scenario sees them. What it does to costs, practice, budget and
/// treatments goes into that scenario, where an emptied value follows the project again; the rest goes into the
/// project. With no such scenario, all of it does.
void editInScenario(Project& project, std::string_view scenario, const std::function<void(Sections&)>& change);

} // namespace sojourn
