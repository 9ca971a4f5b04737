#include "ui/widgets/chart/plot_painter.hpp"

#include "ui/document/text.hpp"
#include "ui/widgets/chart/chart_lines.hpp"
#include "ui/widgets/chart/legend.hpp"
#include "ui/widgets/chart/markers.hpp"
#include "ui/widgets/chart/marks.hpp"
#include "ui/widgets/table_layout.hpp"

#include <QPainter>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace sojourn::ui {
namespace {

constexpr double gap = 6;

double widestLabel(const Scale& scale, const QFontMetricsF& metrics) {
    double widest = 0;
    for (const Scale::Tick& tick : scale.ticks()) {
        widest = std::max(widest, metrics.horizontalAdvance(tick.label));
    }
    return widest;
}

/// Widens the one way or the other, so that a kilometre is as long both ways at the middle latitude.
Zoom trueToScale(const Zoom& extent, const QSizeF& area) {
    const double middle = (extent.y.low + extent.y.high) / 2;
    const double narrowing = std::max(std::cos(middle * std::numbers::pi / 180), 0.05);
    const double degreesInPixel = 1.06 * std::max({(extent.x.high - extent.x.low) * narrowing / area.width(),
                                                   (extent.y.high - extent.y.low) / area.height(), 1e-7});
    const auto around = [](const Range& range, double span) {
        return Range{(range.low + range.high - span) / 2, (range.low + range.high + span) / 2};
    };
    return {around(extent.x, degreesInPixel * area.width() / narrowing),
            around(extent.y, degreesInPixel * area.height())};
}

/// Scales for the room that is left once their own labels have been taken out of it.
Frame frameIn(const QRectF& room, const Plot& plot, const QFontMetricsF& metrics, const std::optional<Zoom>& zoom) {
    const double line = metrics.height();
    const bool exact = zoom || plot.field || plot.map;
    const Zoom wanted = zoom ? *zoom : dataExtent(plot);
    const Zoom extent =
        plot.map
            ? trueToScale(wanted, room.size().shrunkBy({2.5 * line, line / 2, line, line + gap}).expandedTo({1, 1}))
            : wanted;
    Frame frame{room.adjusted(0, line / 2, 0, -line - gap)};
    const bool named = !plot.y.categories.empty();
    frame.y = Scale(plot.y, extent.y, exact, static_cast<int>(frame.area.height() / (line * (named ? 1 : 1.9))), named);
    frame.area.setLeft(room.left() + std::min(widestLabel(frame.y, metrics), 0.38 * room.width()) + gap + 2);

    double labelRoom = 0;
    for (const Span& span : plot.spans) {
        labelRoom = std::max(labelRoom, span.label.empty() ? 0 : metrics.horizontalAdvance(qs(span.label)) + gap);
    }
    labelRoom = zoom || labelRoom > frame.area.width() / 2 ? 0 : labelRoom;
    for (int ticks = static_cast<int>((frame.area.width() - labelRoom) / (2.6 * line));; --ticks) {
        frame.x = Scale(plot.x, extent.x, exact, ticks);
        const auto count = static_cast<double>(frame.x.ticks().size());
        if (ticks <= 2 || (widestLabel(frame.x, metrics) + line) * count <= frame.area.width() - labelRoom + 2 * line) {
            break;
        }
    }
    // The label of the longest bar may reach past the end of the axis.
    const double overhang = labelRoom - (1 - frame.x.share(extent.x.high)) * (frame.area.width() - labelRoom);
    frame.area.setRight(room.right() -
                        std::max({gap, widestLabel(frame.x, metrics) / 2, labelRoom > 0 ? overhang : 0}));
    return frame;
}

void paintTickLabels(QPainter& painter, const Frame& frame, double left) {
    const QFontMetricsF metrics(painter.font());
    const double line = metrics.height();
    for (const Scale::Tick& tick : frame.x.ticks()) {
        const double x = frame.area.left() + frame.x.share(tick.value) * frame.area.width();
        painter.drawText(QRectF(x - 200, frame.area.bottom() + gap / 2, 400, line),
                         Qt::AlignCenter | Qt::TextSingleLine, tick.label);
    }
    const double width = frame.area.left() - gap - left;
    for (const Scale::Tick& tick : frame.y.ticks()) {
        const double y = frame.area.bottom() - frame.y.share(tick.value) * frame.area.height();
        painter.drawText(QRectF(left, y - line / 2, width, line),
                         Qt::AlignRight | Qt::AlignVCenter | Qt::TextSingleLine | Qt::TextDontClip,
                         metrics.elidedText(tick.label, Qt::ElideMiddle, width + 1));
    }
}

} // namespace

Frame paintPlot(QPainter& painter, const QRectF& bounds, const Plot& plot, const Theme& theme, const QFont& font,
                const std::optional<Zoom>& zoom) {
    const QFont bold = scaledFont(font, 1.05, true);
    const QFontMetricsF metrics(font);
    const double line = metrics.height();
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    QRectF room = bounds;

    const QString title = qs(plot.title);
    const double titleWidth = room.width() - 2 * line;
    const double titleHeight = title.isEmpty() ? 0 : wrappedHeight(title, bold, titleWidth);
    painter.setFont(bold);
    painter.setPen(theme.ink);
    painter.drawText(QRectF(room.topLeft(), QSizeF(titleWidth, titleHeight)), Qt::TextWordWrap, title);
    room.setTop(room.top() + titleHeight + gap);

    painter.setFont(font);
    const Legend legend(plot, theme, font, room.width());
    room.setBottom(room.bottom() - legend.height());
    legend.paint(painter, room.bottomLeft());

    const QString across = qs(plot.x.title);
    const QString up = plot.y.categories.empty() ? qs(plot.y.title) : QString();
    const double acrossHeight = across.isEmpty() ? 0 : wrappedHeight(across, font, 0.85 * room.width());
    room.setBottom(room.bottom() - acrossHeight - 2);
    const double upHeight = up.isEmpty() ? 0 : std::min(wrappedHeight(up, font, room.height()), 3 * line);
    const double titleLeft = room.left();
    room.setLeft(room.left() + upHeight + (up.isEmpty() ? 0 : gap));
    Frame frame = frameIn(room, plot, metrics, zoom);

    painter.setPen(theme.muted);
    const double centre =
        std::min(frame.area.center().x(),
                 bounds.right() - std::min(metrics.horizontalAdvance(across), 0.85 * bounds.width()) / 2);
    painter.drawText(QRectF(centre - 0.425 * bounds.width(), room.bottom(), 0.85 * bounds.width(), acrossHeight),
                     Qt::AlignHCenter | Qt::TextWordWrap, across);
    painter.save();
    painter.translate(titleLeft, room.bottom());
    painter.rotate(-90);
    painter.drawText(QRectF(0, 0, room.height(), upHeight), Qt::AlignCenter | Qt::TextWordWrap, up);
    painter.restore();
    paintTickLabels(painter, frame, room.left());

    if (frame.area.width() > 1 && frame.area.height() > 1) {
        paintField(painter, frame, plot, theme);
        paintGrid(painter, frame, plot, theme);
        paintSeriesOf(Series::Style::Bars, painter, frame, plot, theme);
        paintLines(painter, frame, plot, theme);
        paintSeriesOf(Series::Style::Points, painter, frame, plot, theme);
        paintSpans(painter, frame, plot, theme);
        paintMarkers(painter, frame, plot, theme);
    }
    painter.restore();
    return frame;
}

double plotHeight(const Plot& plot, const QFont& font, double width) {
    const double line = QFontMetricsF(font).height();
    const double legend = Legend(plot, Theme::forPrint(), font, width).height();
    if (plot.series.empty() && !plot.spans.empty()) {
        const auto rows = static_cast<double>(std::clamp<std::size_t>(plot.y.categories.size(), 3, 40));
        return legend + line * (5 + rows * (rows > 8 ? 1.35 : 1.9));
    }
    return legend + line * (plot.map ? 26 : plot.field ? 21 : plot.wide ? 16 : 15);
}

} // namespace sojourn::ui
