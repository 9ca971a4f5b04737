#pragma once

#include "core/answer/answer.hpp"
#include "core/base/progress.hpp"
#include "core/project/settings/report_settings.hpp"
#include "core/study/study.hpp"

namespace sojourn {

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
