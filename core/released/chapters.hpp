#pragma once

#include "core/answer/answer.hpp"
#include "core/base/progress.hpp"

/// New code uses the table in analyses.hpp.
namespace sojourn {

/// One part of the report.
struct Chapter {
    std::string_view key;
    std::string_view title;
    /// A chapter whose answer does not apply is left out.
    Answer (*answer)(const Project&, const Progress&) = nullptr;
    /// Whether the project is of the kind to have it. It must be quick. Null means always.
    bool (*suits)(const Project&) = nullptr;
    /// Of the chapters that recommend and are present, the one with the highest rank leads the summary.
    int recommendationRank = 0;
    /// It is given the project's own values even when a scenario is being looked at.
    bool ignoresScenario = false;
    /// Whether its sentence belongs on the first page, which it leads if nothing is recommended. Null means never.
    bool (*headlines)(const Project&) = nullptr;
};

/// In the order of the report.
const std::vector<Chapter>& reportChapters();

} // namespace sojourn
