#pragma once

#include "core/answer/answer.hpp"
#include "core/base/progress.hpp"
#include "core/project/settings/report_settings.hpp"

namespace sojourn {

/// A project as written, and the scenario being looked at; empty for its own values.
struct Study {
    Project written;
    std::string scenario;
};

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

struct Report {
    std::string title;
    std::string scenario;
    /// The project's own notes.
    std::string notes;
    ReportSettings settings;
    /// The first page: the recommendation, present beside recommended, other findings and, last, a chart.
    Answer summary;
    std::vector<Answer> chapters;
};

/// Throws an Error if the model is impossible. A chapter that is refused says why, in its place.
Report buildReport(const Study& study, const Progress& progress = {});

} // namespace sojourn
