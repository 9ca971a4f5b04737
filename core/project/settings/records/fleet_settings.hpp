#pragma once

#include "core/project/file/section_list.hpp"
#include "core/project/project.hpp"

namespace sojourn {

/// What chooses the actions: a budget for each step, a limit on the share failed, or the project's policy.
enum class FleetAim { Budget, Target, PresentPolicy };

template <>
struct Keywords<FleetAim> {
    static constexpr std::array<std::string_view, 3> words{"budget", "target", "policy"};
};

struct FleetCount {
    std::string state;
    double count = 0;
    UnknownKeys unknown;
    bool operator==(const FleetCount&) const = default;
};

/// Something that can be done to an asset in a grade. If it does not work, the grade stays. The result may be "new".
struct Treatment {
    std::string name;
    std::string state;
    double cost = 0;
    std::string result;
    double success = 1;
    UnknownKeys unknown;
    /// How long the asset is stopped.
    double days = 0;
    bool operator==(const Treatment&) const = default;
};

struct FleetSettings {
    static constexpr std::string_view key = "fleet";
    static constexpr int mostSteps = 100'000;

    /// Without any, each asset's last grade in the records.
    std::vector<FleetCount> counts;
    int steps = 20;
    FleetAim aim = FleetAim::Budget;
    /// Without it, a round figure that suits the fleet.
    std::optional<double> budget;
    double target = 0.05;
    /// For a model of wear, which has no actions of its own. Without them, the renewal and the failure of the plan.
    std::optional<std::vector<Treatment>> treatments;
    UnknownKeys unknown;
    bool operator==(const FleetSettings&) const = default;
};

/// The list under the key `treatments`, if there is one.
std::optional<std::vector<Treatment>> readTreatments(Fields& fields);
void writeTreatments(JsonWriter& json, const std::optional<std::vector<Treatment>>& treatments);
void followRename(std::optional<std::vector<Treatment>>& treatments, const Rename& rename);

void readSection(Fields& fields, FleetSettings& settings);
void writeSection(JsonWriter& json, const FleetSettings& settings);
void followRename(FleetSettings& settings, const Rename& rename);

} // namespace sojourn
