#pragma once

#include "core/project/file/section_list.hpp"
#include "core/project/objective.hpp"
#include "core/project/project.hpp"

namespace sojourn {

/// A parameter that a search may change, within bounds in its own unit.
struct Varied {
    std::string name;
    Range bounds;
    UnknownKeys unknown;
    bool operator==(const Varied&) const = default;
};

struct OptimiseSettings {
    static constexpr std::string_view key = "optimise";

    /// Without it, the inspection rates over their ranges.
    std::optional<std::vector<Varied>> vary;
    /// Without it, whole numbers where the bounds suit them.
    std::optional<bool> whole;
    std::optional<double> maxUnavailability;
    Objective objective;
    UnknownKeys unknown;
    std::optional<double> maxStops;
    bool operator==(const OptimiseSettings&) const = default;
};

void readSection(Fields& fields, OptimiseSettings& settings);
void writeSection(JsonWriter& json, const OptimiseSettings& settings);
void followRename(OptimiseSettings& settings, const Rename& rename);

} // namespace sojourn
