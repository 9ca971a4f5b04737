#include "ui/report/plot_pictures.hpp"

#include "ui/report/typeset_report.hpp"
#include "ui/widgets/chart/plot_painter.hpp"

#include <QPainter>

namespace sojourn::ui {
namespace {

constexpr int chartType = 10;
constexpr double gutter = 20;

} // namespace

QFont reportFont(int size, bool bold) {
    QFont font;
    font.setFamilies({"Noto Sans", "Segoe UI", "DejaVu Sans"});
    font.setPixelSize(size);
    font.setBold(bold);
    font.setHintingPreference(QFont::PreferNoHinting);
    // A ligature such as "fi" would keep a search of the PDF from finding its word.
    font.setLetterSpacing(QFont::AbsoluteSpacing, 0.02);
    return font;
}

std::vector<PlotPlace> placePlots(const Report& report) {
    const double whole = pageSize(report.settings.paper).width() - 2 * pageMargin;
    std::vector<PlotPlace> places;
    const auto placeAll = [&](const std::vector<Block>& blocks) {
        const std::vector<bool> paired = sideBySide(blocks);
        for (std::size_t i = 0; i < blocks.size(); ++i) {
            if (const Plot* plot = std::get_if<Plot>(&blocks[i])) {
                const bool follows = !places.empty() && places.back().leadsPair;
                const bool leads = !follows && paired[i];
                const double width = leads || follows ? (whole - gutter) / 2 : whole;
                places.push_back({plot, {width, plotHeight(*plot, reportFont(chartType), width)}, leads});
                if (PlotPlace& own = places.back(); follows) {
                    PlotPlace& other = places[places.size() - 2];
                    own.size = other.size = own.size.expandedTo(other.size);
                }
            }
        }
    };
    placeAll(report.summary.blocks);
    for (const Answer& section : report.sections) {
        placeAll(section.blocks);
    }
    for (const Answer& chapter : report.chapters) {
        placeAll(chapter.blocks);
    }
    return places;
}

void record(PlotPlace& place) {
    QPicture picture;
    QPainter painter(&picture);
    paintPlot(painter, {{0, 0}, place.size}, *place.plot, Theme::forPrint(), reportFont(chartType));
    painter.end();
    place.strokes = QByteArray(picture.data(), picture.size());
}

void playBack(QPainter& painter, QPointF corner, const QByteArray& strokes) {
    QPicture picture;
    picture.setData(strokes.constData(), static_cast<uint>(strokes.size()));
    painter.save();
    painter.translate(corner);
    // A picture scales itself to the device's resolution, which the page's own scale has done already.
    painter.scale(static_cast<double>(picture.logicalDpiX()) / painter.device()->logicalDpiX(),
                  static_cast<double>(picture.logicalDpiY()) / painter.device()->logicalDpiY());
    picture.play(&painter);
    painter.restore();
}

} // namespace sojourn::ui
