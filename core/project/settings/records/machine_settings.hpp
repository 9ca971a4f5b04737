#pragma once

#include "core/project/file/section_list.hpp"
#include "core/project/project.hpp"
#include <optional>

namespace sojourn {

/// What a machine's replacement needs besides the costs, interest and present interval of PlanSettings.
struct MachineSettings {
    static constexpr std::string_view key = "machine";

    /// A Weibull life in the project's unit, for a study without records.
    std::optional<double> scale;
    std::optional<double> shape;
    /// If set, failures are mended, and a repair leaves this share of the age gained since the last one.
    std::optional<double> kept;
    /// How much a unit ages in a year. Absent: all the time, or for a unit of use, not known.
    std::optional<double> useAYear;
    UnknownKeys unknown;

    bool operator==(const MachineSettings&) const = default;
};

void readSection(Fields& fields, MachineSettings& settings);
void writeSection(JsonWriter& json, const MachineSettings& settings);

} // namespace sojourn
