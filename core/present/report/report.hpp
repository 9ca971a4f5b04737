#pragma once

#include "core/answer/answer.hpp"
#include "core/base/progress.hpp"
#include "core/project/settings/report_settings.hpp"
#include "core/study/study.hpp"

namespace sojourn {

struct Analysis;

struct Report {
    std::string title;
    std::string scenario;
    /// The project's own notes.
    std::string notes;
    ReportSettings settings;
    /// The first page: the recommendation, how sure it is, the warnings, present beside recommended and, last, a chart.
    Answer summary;
    /// The appendices of a full report.
    std::vector<Answer> chapters;
    /// The rest of the summary: the charts behind it, the inputs and the assumptions.
    std::vector<Answer> sections;
    /// Which file it is of, and that file's checksum. Whoever has the file fills this in.
    std::string origin;
};

/// Throws an Error if the model is impossible. A chapter that is refused says why, in its place.
Report buildReport(const Study& study, const Progress& progress = {});
/// The same without its appendices.
Report buildSummary(const Study& study, const Progress& progress = {});
/// With the scenario in its values, and any practice that applied advice has replaced back in place: that is what
/// "present" means throughout a report.
Study presentOf(const Study& study);
/// Whether a full report of the project has this analysis as an appendix, unless the user leaves it out.
bool isAppendix(const Analysis& analysis, const Project& project);

} // namespace sojourn
