#pragma once

#include "core/present/report/report.hpp"
#include "ui/report/typeset_report.hpp"

#include <QPageLayout>

#include <filesystem>

class QPagedPaintDevice;

namespace sojourn::ui {

QPageLayout pageLayoutOf(const TypesetReport& report);
/// Fits the pages to the device's paper. `first` and `last` count from 1, and 0 means no limit.
void paintReport(const TypesetReport& report, QPagedPaintDevice& device, int first = 0, int last = 0,
                 const Progress& progress = {});
/// Atomic. Throws an Error if the file cannot be written.
void writePdf(const TypesetReport& report, const std::filesystem::path& path, const Progress& progress = {});

/// All the steps from a study to its PDF, on the calling thread, which must be the application's own.
void writeReportNow(const Report& report, const std::filesystem::path& path);
/// The summary, or the full report if that or the project asks for it. `file` is the project's, and may be empty.
Report reportOf(const Study& study, const QString& file, bool full, const Progress& progress = {});

} // namespace sojourn::ui
