#pragma once

#include "core/project/file/section_list.hpp"
#include "core/project/project.hpp"

namespace sojourn {

struct SensitivitySettings {
    static constexpr std::string_view key = "sensitivity";

    /// Empty means each inspection rate in turn.
    std::string parameter;
    /// Without it, the parameter's own range.
    std::optional<Range> range;
    /// The key of the figure of the tornado chart and the heat map. Empty means the first of the headline.
    std::string figure;
    /// How far the tornado chart moves each input, as a share of its value.
    double swing = 0.2;
    /// The inputs across and up the heat map. Chosen to suit where there are none.
    std::vector<std::string> map;
    UnknownKeys unknown;
    bool operator==(const SensitivitySettings&) const = default;
};

void readSection(Fields& fields, SensitivitySettings& settings);
void writeSection(JsonWriter& json, const SensitivitySettings& settings);
void followRename(SensitivitySettings& settings, const Rename& rename);

} // namespace sojourn
