#pragma once

#include "core/project/file/section_list.hpp"
#include "core/project/project.hpp"

namespace sojourn {

/// Whatever is absent or empty is chosen to suit the model.
struct AnalyseSettings {
    static constexpr std::string_view key = "analyse";

    /// The two states of a mean passage time.
    std::string from;
    std::string to;
    /// The time of the matrix, and how far the charts go; in discrete time, in steps.
    std::optional<double> at;
    std::optional<double> until;
    /// How near to the long run counts as settled.
    std::optional<double> within;
    bool logarithmicTime = false;
    bool logarithmicChance = false;
    /// The length of a step to convert to.
    std::optional<double> step;
    UnknownKeys unknown;
    bool operator==(const AnalyseSettings&) const = default;
};

void readSection(Fields& fields, AnalyseSettings& settings);
void writeSection(JsonWriter& json, const AnalyseSettings& settings);
void followRename(AnalyseSettings& settings, const Rename& rename);

} // namespace sojourn
