#include "ui/report/pdf_file.hpp"

#include "core/base/files.hpp"
#include "core/base/version.hpp"
#include "ui/document/text.hpp"
#include "ui/report/typesetter.hpp"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

namespace sojourn::ui {

QPageLayout pageLayoutOf(const TypesetReport& report) {
    return {QPageSize(report.paper == Paper::A4 ? QPageSize::A4 : QPageSize::Letter), QPageLayout::Portrait,
            QMarginsF()};
}

void paintReport(const TypesetReport& report, QPagedPaintDevice& device, int first, int last,
                 const Progress& progress) {
    const int count = static_cast<int>(report.pages.size());
    const QSizeF page = pageSize(report.paper);
    const double scale = std::min(device.width() / page.width(), device.height() / page.height());
    QPainter painter(&device);
    painter.setRenderHint(QPainter::Antialiasing);
    for (int number = std::max(first, 1); number <= (last > 0 ? std::min(last, count) : count); ++number) {
        progress.report(static_cast<double>(number - 1) / count);
        if (number > std::max(first, 1)) {
            device.newPage();
        }
        painter.setTransform(QTransform::fromScale(scale, scale));
        for (const TypesetReport::Stroke& stroke : report.pages[number - 1]) {
            stroke(painter);
        }
    }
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

void writeReportNow(const Study& study, const std::filesystem::path& path) {
    const Report report = buildReport(study);
    std::vector<PlotPlace> plots = placePlots(report);
    for (PlotPlace& place : plots) {
        record(place);
    }
    writePdf(typeset(report, plots, {}), path);
}

} // namespace sojourn::ui
