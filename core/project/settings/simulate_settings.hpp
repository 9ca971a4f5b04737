#pragma once

#include "core/project/file/section_list.hpp"
#include "core/project/project.hpp"

namespace sojourn {

struct SimulateSettings {
    static constexpr std::string_view key = "simulate";

    int runs = 2000;
    /// In discrete time, in steps. Chosen to suit if absent.
    std::optional<double> until;
    int seed = 1;
    UnknownKeys unknown;
    bool operator==(const SimulateSettings&) const = default;
};

void readSection(Fields& fields, SimulateSettings& settings);
void writeSection(JsonWriter& json, const SimulateSettings& settings);

} // namespace sojourn
