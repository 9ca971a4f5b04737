#pragma once

#include "core/project/file/section_list.hpp"
#include "core/project/project.hpp"

namespace sojourn {

/// A condition that was later found, against which the prediction is judged.
struct Finding {
    /// Counted from the moment of the prediction; in discrete time, in steps.
    double time = 0;
    std::string condition;
    UnknownKeys unknown;
    bool operator==(const Finding&) const = default;
};

/// Further assets in a line that fails with the first of them.
struct LineEntry {
    std::string state;
    double age = 0;
    int count = 1;
    UnknownKeys unknown;
    bool operator==(const LineEntry&) const = default;
};

struct PredictSettings {
    static constexpr std::string_view key = "predict";
    static constexpr int mostFutures = 200;

    /// The present state; empty means the model's start.
    std::string from;
    /// The time to give the most likely condition for, and how far the charts go. Chosen to suit if absent.
    std::optional<double> at;
    std::optional<double> until;
    int futures = 8;
    int seed = 1;
    std::vector<Finding> findings;
    /// The present age, how many such assets are in the line, and its other assets.
    double age = 0;
    int series = 1;
    std::vector<LineEntry> line;
    UnknownKeys unknown;
    bool operator==(const PredictSettings&) const = default;
};

void readSection(Fields& fields, PredictSettings& settings);
void writeSection(JsonWriter& json, const PredictSettings& settings);
void followRename(PredictSettings& settings, const Rename& rename);

} // namespace sojourn
