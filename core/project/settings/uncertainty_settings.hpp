#pragma once

#include "core/project/file/section_list.hpp"
#include "core/project/project.hpp"

namespace sojourn {

/// Between two uncertain parameters, on the scale on which each is normal: its logarithm or logit.
struct Correlation {
    std::string first;
    std::string second;
    double value = 0;
    UnknownKeys unknown;
    bool operator==(const Correlation&) const = default;
};

struct UncertaintySettings {
    static constexpr std::string_view key = "uncertainty";
    static constexpr int fewestDraws = 2;
    static constexpr int mostDraws = 1'000'000;

    std::vector<Correlation> correlations;
    int draws = 2000;
    int seed = 1;
    UnknownKeys unknown;
    bool operator==(const UncertaintySettings&) const = default;
};

void readSection(Fields& fields, UncertaintySettings& settings);
void writeSection(JsonWriter& json, const UncertaintySettings& settings);
void followRename(UncertaintySettings& settings, const Rename& rename);

} // namespace sojourn
