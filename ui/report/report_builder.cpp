#include "ui/report/report_builder.hpp"

#include "ui/report/typesetter.hpp"

#include "ui/report/pdf_file.hpp"
#include <QCoreApplication>

namespace sojourn::ui {

ReportBuilder::ReportBuilder(JobBoard& board)
    : job_(board, QCoreApplication::translate("Report", "Making the report")) {
    QObject::connect(&turn_, &QTimer::timeout, &job_, [this] { recordNext(); });
}

void ReportBuilder::start(const Study& study, const QString& file, std::function<void(const TypesetReport&)> done,
                          Job::Failed failed) {
    turn_.stop();
    done_ = std::move(done);
    failed_ = std::move(failed);
    job_.start(
        [study, file](const Progress& progress) {
            return std::make_shared<const Report>(reportOf(study, file, false, progress));
        },
        [this](std::shared_ptr<const Report> report) {
            report_ = std::move(report);
            plots_ = placePlots(*report_);
            recorded_ = 0;
            turn_.start();
        },
        failed_);
}

void ReportBuilder::recordNext() {
    if (recorded_ < plots_.size()) {
        record(plots_[recorded_++]);
        return;
    }
    turn_.stop();
    job_.start([report = std::move(report_),
                plots = std::move(plots_)](const Progress& progress) { return typeset(*report, plots, progress); },
               done_, failed_);
}

} // namespace sojourn::ui
