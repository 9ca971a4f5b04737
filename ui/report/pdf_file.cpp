#include "ui/report/pdf_file.hpp"

#include "core/base/files.hpp"
#include "core/base/version.hpp"
#include "ui/document/text.hpp"
#include "ui/report/typesetter.hpp"

#include "core/project/file/file.hpp"
#include <QBuffer>
#include <QCoreApplication>
#include <QCryptographicHash>
#include <QFileInfo>
#include <QPainter>
#include <QPdfWriter>

namespace sojourn::ui {

namespace {

QString originOf(const Project& project, const QString& file) {
    const auto checksum = [](const std::string& bytes) {
        return QString::fromLatin1(QCryptographicHash::hash(QByteArrayView(bytes), QCryptographicHash::Sha256).toHex());
    };
    try {
        if (const std::string bytes = file.isEmpty() ? "" : readFile(pathOf(file));
            !bytes.empty() && parseProject(bytes).project == project) {
            return QCoreApplication::translate("Report", "From the file %1, whose SHA-256 checksum is %2.")
                .arg(QFileInfo(file).fileName(), checksum(bytes));
        }
    } catch (const Error& error) {
        error.rethrowIfNumerical(); // A file that has gone or changed is not what the report is of.
    }
    return QCoreApplication::translate("Report", "From %1. Saved as it is, its SHA-256 checksum is %2.")
        .arg(file.isEmpty() ? QCoreApplication::translate("Report", "a project that has not been saved")
                            : QCoreApplication::translate("Report", "%1, with changes that have not been saved")
                                  .arg(QFileInfo(file).fileName()),
             checksum(projectText(project)));
}

} // namespace

QPageLayout pageLayoutOf(const TypesetReport& report) {
    return {QPageSize(report.paper == Paper::A4 ? QPageSize::A4 : QPageSize::Letter), QPageLayout::Portrait,
            QMarginsF()};
}

void paintReport(const TypesetReport& report, QPagedPaintDevice& device, int first, int last,
                 const Progress& progress) {
    const int count = static_cast<int>(report.pages.size());
    const QSizeF page = pageSize(report.paper);
    const double scale = std::min(device.width() / page.width(), device.height() / page.height());
    const auto check = [](bool done) {
        if (!done) {
            throw Error::cannotBeMet({}, "The report could not be drawn.",
                                     "Check the printer, or that there is memory to spare, and try again.");
        }
    };
    QPainter painter;
    check(painter.begin(&device));
    painter.setRenderHint(QPainter::Antialiasing);
    for (int number = std::max(first, 1); number <= (last > 0 ? std::min(last, count) : count); ++number) {
        progress.report(static_cast<double>(number - 1) / count);
        if (number > std::max(first, 1)) {
            check(device.newPage());
        }
        painter.setTransform(QTransform::fromScale(scale, scale));
        for (const TypesetReport::Stroke& stroke : report.pages[number - 1]) {
            stroke(painter);
        }
    }
    check(painter.end());
}

void writePdf(const TypesetReport& report, const std::filesystem::path& path, const Progress& progress) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setTitle(report.title);
    writer.setCreator("Sojourn " + qs(version()));
    writer.setPageLayout(pageLayoutOf(report));
    writer.setResolution(static_cast<int>(pixelsPerInch));
    paintReport(report, writer, 0, 0, progress);
    writeFile(path, std::string_view(buffer.data().constData(), buffer.data().size()));
}

Report reportOf(const Study& study, const QString& file, bool full, const Progress& progress) {
    Report report = full || study.written.sections.get<ReportSettings>().full ? buildReport(study, progress)
                                                                              : buildSummary(study, progress);
    report.origin = utf8(originOf(study.written, file));
    return report;
}

void writeReportNow(const Report& report, const std::filesystem::path& path) {
    std::vector<PlotPlace> plots = placePlots(report);
    for (PlotPlace& place : plots) {
        record(place);
    }
    writePdf(typeset(report, plots, {}), path);
}

} // namespace sojourn::ui
