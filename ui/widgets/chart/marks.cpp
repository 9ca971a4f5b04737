#include "ui/widgets/chart/marks.hpp"

#include "ui/document/text.hpp"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace sojourn::ui {
namespace {

QRectF between(const Frame& frame, double x0, double y0, double x1, double y1) {
    return QRectF(frame.point(x0, y0), frame.point(x1, y1)).normalized().intersected(frame.area);
}

void paintSeries(QPainter& painter, const Frame& frame, const Series& series, const std::vector<double>& base,
                 const Theme& theme) {
    const QColor colour = theme.series(series.colour);
    const double half = 0.42 * barRoom(series);
    const double radius = QFontMetricsF(painter.font()).height() * (series.x.size() > 200 ? 0.13 : 0.22);
    // Crowded dots would rub each other out with their rims.
    painter.setPen(series.x.size() > 60 ? QPen(Qt::NoPen) : QPen(theme.paper, 0.6));
    painter.setBrush(colour);
    for (std::size_t i = 0; i < series.x.size(); ++i) {
        if (series.style == Series::Style::Bars && std::isfinite(series.y[i])) {
            painter.fillRect(between(frame, series.x[i] - half, base[i], series.x[i] + half, base[i] + series.y[i]),
                             colour);
        } else if (const QPointF point = frame.point(series.x[i], series.y[i]); frame.shows(point)) {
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

} // namespace

std::vector<double> sortedValues(const Field& field) {
    std::vector<double> sorted = field.values;
    std::erase_if(sorted, [](double value) { return !std::isfinite(value); });
    std::sort(sorted.begin(), sorted.end());
    return sorted;
}

void paintField(QPainter& painter, const Frame& frame, const Plot& plot, const Theme& theme) {
    if (!plot.field) {
        return;
    }
    const Field& field = *plot.field;
    // Shades go by rank, so that one extreme corner does not leave all the rest one colour.
    const std::vector<double> sorted = field.classes.empty() ? sortedValues(field) : std::vector<double>();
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

void paintSeriesOf(Series::Style style, QPainter& painter, const Frame& frame, const Plot& plot, const Theme& theme) {
    const std::vector<std::vector<double>> bases = seriesBases(plot);
    for (std::size_t i = 0; i < plot.series.size(); ++i) {
        if (plot.series[i].style == style) {
            paintSeries(painter, frame, plot.series[i], bases[i], theme);
        }
    }
}

void paintSpans(QPainter& painter, const Frame& frame, const Plot& plot, const Theme& theme) {
    for (const Span& span : plot.spans) {
        paintSpan(painter, frame, span, theme);
    }
}

} // namespace sojourn::ui
