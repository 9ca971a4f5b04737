#pragma once

#include "core/project/project.hpp"
#include "core/project/section_list.hpp"

namespace sojourn {

struct SensitivitySettings {
    static constexpr std::string_view key = "sensitivity";

    /// Empty means each inspection rate in turn.
    std::string parameter;
    /// Without it, the parameter's own range.
    std::optional<Range> range;
    UnknownKeys unknown;
    bool operator==(const SensitivitySettings&) const = default;
};

void readSection(Fields& fields, SensitivitySettings& settings);
void writeSection(JsonWriter& json, const SensitivitySettings& settings);
void followRename(SensitivitySettings& settings, const Rename& rename);

} // namespace sojourn
