#include "ui/widgets/chart/marks.hpp"

#include "ui/document/text.hpp"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace sojourn::ui {
namespace {

double lineHeight(const QPainter& painter) {
    return QFontMetricsF(painter.font()).height();
}

QRectF between(const Frame& frame, double x0, double y0, double x1, double y1) {
    return QRectF(frame.point(x0, y0), frame.point(x1, y1)).normalized().intersected(frame.area);
}

bool shows(const Frame& frame, QPointF point) {
    return std::isfinite(point.x() + point.y()) && frame.area.adjusted(-1, -1, 1, 1).contains(point);
}

void paintSeries(QPainter& painter, const Frame& frame, const Series& series, const std::vector<double>& base,
                 const Theme& theme) {
    const QColor colour = theme.series(series.colour);
    const double half = 0.42 * barRoom(series);
    const double radius = lineHeight(painter) * (series.x.size() > 200 ? 0.13 : 0.22);
    painter.setPen(QPen(theme.paper, 0.6));
    painter.setBrush(colour);
    for (std::size_t i = 0; i < series.x.size(); ++i) {
        if (series.style == Series::Style::Bars && std::isfinite(series.y[i])) {
            painter.fillRect(between(frame, series.x[i] - half, base[i], series.x[i] + half, base[i] + series.y[i]),
                             colour);
        } else if (const QPointF point = frame.point(series.x[i], series.y[i]); shows(frame, point)) {
            painter.drawEllipse(point, radius, radius);
        }
    }
}

void paintSpan(QPainter& painter, const Frame& frame, const Span& span, const Theme& theme) {
    const QPointF from = frame.point(span.from, span.row - 0.32);
    const QPointF to = frame.point(span.to, span.row + 0.32);
    if (!std::isfinite(from.x() + to.x())) {
        return;
    }
    QRectF bar = QRectF(from, to).normalized();
    bar.setWidth(std::max(bar.width(), 1.0)); // A day's inspection must still show in a century.
    bar = bar.intersected(frame.area);
    painter.fillRect(bar, theme.series(span.colour));
    if (!span.label.empty() && !bar.isEmpty()) {
        painter.setPen(theme.ink);
        painter.drawText(QRectF(bar.right() + 5, bar.top(), 1, bar.height()),
                         Qt::AlignVCenter | Qt::TextDontClip | Qt::TextSingleLine, qs(span.label));
    }
}

/// Beside its point, on the first side that is inside the plot and clear of the labels before it.
void paintLabel(QPainter& painter, const Frame& frame, QPointF point, const QString& text, std::vector<QRectF>& taken,
                const Theme& theme) {
    const QSizeF size = QFontMetricsF(painter.font()).size(Qt::TextSingleLine, text) + QSizeF(6, 0);
    const double off = size.height() * 0.4;
    // With another marker close by on the right, a label there would seem to be that one's.
    const QRectF nextDoor(point + QPointF(0.1, -size.height()), QSizeF(size.width(), 2 * size.height()));
    const bool crowded =
        std::any_of(taken.begin(), taken.end(), [&](const QRectF& other) { return nextDoor.contains(other.center()); });
    std::optional<QRectF> chosen;
    for (const QPointF corner : {QPointF(off, -off - size.height()), QPointF(-off - size.width(), -off - size.height()),
                                 QPointF(off, off), QPointF(-off - size.width(), off),
                                 QPointF(off, -off - 2 * size.height()), QPointF(off, off + size.height())}) {
        const QRectF box(point + corner, size);
        if (!chosen && !(crowded && corner.x() > 0) && frame.area.adjusted(0, -off, 0, 0).contains(box) &&
            std::none_of(taken.begin(), taken.end(), [&](const QRectF& other) { return other.intersects(box); })) {
            chosen = box;
        }
    }
    QRectF box = chosen.value_or(QRectF(point + QPointF(off, off), size));
    box.moveRight(std::min(box.right(), frame.area.right()));
    box.moveBottom(std::min(box.bottom(), frame.area.bottom()));
    taken.push_back(box);
    QColor backing = theme.paper;
    backing.setAlpha(200);
    painter.fillRect(box, backing);
    painter.setPen(theme.ink);
    painter.drawText(box, Qt::AlignCenter | Qt::TextSingleLine, text);
}

void paintMarkers(QPainter& painter, const Frame& frame, const Plot& plot, const Theme& theme) {
    std::vector<std::pair<QPointF, QString>> labels;
    std::vector<QRectF> taken;
    for (const Marker& marker : plot.markers) {
        QPointF point = frame.point(marker.x, marker.y);
        const bool upright = std::isnan(marker.y);
        const bool level = std::isnan(marker.x);
        point = {level ? frame.area.left() : point.x(), upright ? frame.area.top() : point.y()};
        if (!shows(frame, point) || (upright && level)) {
            continue;
        }
        if (upright || level) {
            painter.setPen(QPen(marker.kind == Marker::Kind::Best ? theme.good : theme.muted, 1.2, Qt::DashLine));
            painter.drawLine(point, upright ? QPointF(point.x(), frame.area.bottom())
                                            : QPointF(frame.area.right(), point.y()));
        } else {
            paintMarkerSymbol(painter, point, marker.kind, theme);
            taken.emplace_back(point - QPointF(4, 4), QSizeF(8, 8));
        }
        if (!marker.label.empty()) {
            labels.emplace_back(point, qs(marker.label));
        }
    }
    for (const auto& [point, text] : labels) {
        paintLabel(painter, frame, point, text, taken, theme);
    }
}

} // namespace

Range valueRange(const Field& field) {
    Range range{infinity, -infinity};
    for (const double value : field.values) {
        range = std::isfinite(value) ? Range{std::min(range.low, value), std::max(range.high, value)} : range;
    }
    return range.low <= range.high ? range : Range{0, 0};
}

void paintField(QPainter& painter, const Frame& frame, const Plot& plot, const Theme& theme) {
    if (!plot.field) {
        return;
    }
    const Field& field = *plot.field;
    // Shades go by rank, so that one extreme corner does not leave all the rest one colour.
    std::vector<double> sorted = field.values;
    std::erase_if(sorted, [](double value) { return !std::isfinite(value); });
    std::sort(sorted.begin(), sorted.end());
    const auto colourOf = [&](double value) {
        constexpr double shades = 40;
        if (!std::isfinite(value)) {
            return QColor();
        }
        const auto below =
            std::lower_bound(sorted.begin(), sorted.end(), value - 1e-10 * std::abs(value)) - sorted.begin();
        const double share =
            static_cast<double>(below) / static_cast<double>(std::max<std::size_t>(sorted.size() - 1, 1));
        return field.classes.empty() ? Theme::heat(std::round(share * shades) / shades)
                                     : theme.series(static_cast<int>(value));
    };
    const auto halfCell = [](const std::vector<double>& centres) {
        return centres.size() > 1 ? (centres[1] - centres[0]) / 2 : 0.5;
    };
    const double halfX = halfCell(field.x);
    const double halfY = halfCell(field.y);
    // Cells of one colour in a row make one rectangle, a little too large so that no seams show.
    for (std::size_t row = 0; row < field.y.size(); ++row) {
        const double* values = &field.values[row * field.x.size()];
        for (std::size_t first = 0, end = 0; first < field.x.size(); first = end) {
            const QColor colour = colourOf(values[first]);
            while (end < field.x.size() && colourOf(values[end]) == colour) {
                ++end;
            }
            const QRectF cells = between(frame, field.x[first] - halfX, field.y[row] - halfY, field.x[end - 1] + halfX,
                                         field.y[row] + halfY);
            if (colour.isValid() && !cells.isEmpty()) {
                painter.fillRect(cells.adjusted(0, 0, 1, 1).intersected(frame.area), colour);
            }
        }
    }
}

void paintMarks(QPainter& painter, const Frame& frame, const Plot& plot, const Theme& theme) {
    const std::vector<std::vector<double>> bases = seriesBases(plot);
    for (std::size_t i = 0; i < plot.series.size(); ++i) {
        if (plot.series[i].style == Series::Style::Bars || plot.series[i].style == Series::Style::Points) {
            paintSeries(painter, frame, plot.series[i], bases[i], theme);
        }
    }
    for (const Span& span : plot.spans) {
        paintSpan(painter, frame, span, theme);
    }
    paintMarkers(painter, frame, plot, theme);
}

void paintMarkerSymbol(QPainter& painter, QPointF centre, Marker::Kind kind, const Theme& theme) {
    const double size = lineHeight(painter) * 0.3;
    if (kind == Marker::Kind::Best) {
        const double reach = 1.5 * size;
        painter.setPen(QPen(theme.paper, 1.2));
        painter.setBrush(theme.good);
        painter.drawPolygon(QPolygonF({centre + QPointF(0, -reach), centre + QPointF(reach, 0),
                                       centre + QPointF(0, reach), centre + QPointF(-reach, 0)}));
    } else {
        const bool ring = kind == Marker::Kind::Present;
        painter.setPen(QPen(ring ? theme.ink : theme.paper, ring ? size * 0.4 : 1));
        painter.setBrush(ring ? theme.paper : theme.ink);
        painter.drawEllipse(centre, ring ? size : 0.8 * size, ring ? size : 0.8 * size);
    }
}

} // namespace sojourn::ui
