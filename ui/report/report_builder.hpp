#pragma once

#include "ui/document/job.hpp"
#include "ui/report/plot_pictures.hpp"
#include "ui/report/typeset_report.hpp"

namespace sojourn::ui {

/// Makes a report without holding up the window. It is solved and typeset on a worker thread; in
/// between, its charts are recorded on the window's thread, one for each turn of the event loop.
class ReportBuilder {
public:
    explicit ReportBuilder(JobBoard& board);

    /// Replaces any report that is still being made.
    void start(const Study& study, const QString& file, std::function<void(const TypesetReport&)> done,
               Job::Failed failed);

private:
    void recordNext();

    Job job_;
    QTimer turn_;
    std::shared_ptr<const Report> report_;
    std::vector<PlotPlace> plots_;
    std::size_t recorded_ = 0;
    std::function<void(const TypesetReport&)> done_;
    Job::Failed failed_;
};

} // namespace sojourn::ui
