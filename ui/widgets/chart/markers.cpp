#include "ui/widgets/chart/markers.hpp"

#include "ui/document/text.hpp"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace sojourn::ui {
namespace {

void paintSymbol(QPainter& painter, QPointF centre, Marker::Kind kind, const Theme& theme) {
    const double size = QFontMetricsF(painter.font()).height() * 0.3;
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

/// Points a few pixels apart along all that the plot's series draw.
std::vector<QPointF> inkOf(const Frame& frame, const Plot& plot) {
    constexpr double apart = 5;
    std::vector<QPointF> ink;
    for (const Series& series : plot.series) {
        const bool joined = series.style == Series::Style::Line || series.style == Series::Style::Dashed;
        std::optional<QPointF> last;
        for (std::size_t i = 0; (joined || series.style == Series::Style::Points) && i < series.x.size(); ++i) {
            const QPointF point = frame.point(series.x[i], series.y[i]);
            if (!frame.shows(point)) {
                last.reset();
                continue;
            }
            const int pieces = last && joined ? static_cast<int>(QLineF(*last, point).length() / apart) : 1;
            for (int piece = 1; piece <= pieces; ++piece) {
                ink.push_back(point + (last.value_or(point) - point) * (pieces - piece) / pieces);
            }
            last = pieces > 0 ? point : last;
        }
    }
    return ink;
}

double distanceTo(const QRectF& box, QPointF point) {
    return std::hypot(std::max({box.left() - point.x(), point.x() - box.right(), 0.0}),
                      std::max({box.top() - point.y(), point.y() - box.bottom(), 0.0}));
}

} // namespace

QRectF LabelPlacer::place(QPointF point, QSizeF size) {
    const double off = size.height() * 0.4;
    const double right = off;
    const double left = -off - size.width();
    const double above = -off - size.height();
    const double middle = -size.width() / 2;
    QRectF best;
    double least = infinity;
    double preference = 0;
    for (const QPointF corner :
         {QPointF(right, above), QPointF(left, above), QPointF(right, off), QPointF(left, off),
          QPointF(middle, above - 2), QPointF(middle, off + 2), QPointF(right + 3, -size.height() / 2),
          QPointF(left - 3, -size.height() / 2), QPointF(right, above - size.height()),
          QPointF(left, above - size.height()), QPointF(right, off + size.height())}) {
        QRectF box(point + corner, size);
        box.moveLeft(std::max(area.left(), std::min(box.left(), area.right() - box.width())));
        box.moveTop(std::max(area.top() - off, std::min(box.top(), area.bottom() - box.height())));
        double cost = preference += 0.3;
        for (const QPointF symbol : symbols) {
            const double gap = distanceTo(box, symbol);
            cost += gap < 0.6 * off ? 100 : 0;
            // A label that is as near to another marker would be read as that one's.
            cost += QLineF(symbol, point).length() > 2 && gap < distanceTo(box, point) + 2 ? 30 : 0;
        }
        cost += 100 * static_cast<double>(std::count_if(taken.begin(), taken.end(),
                                                        [&](const QRectF& other) { return other.intersects(box); }));
        cost += std::min(20.0, 0.5 * static_cast<double>(std::count_if(
                                         ink.begin(), ink.end(), [&](QPointF dot) { return box.contains(dot); })));
        if (cost < least) {
            least = cost;
            best = box;
        }
    }
    return taken.emplace_back(best);
}

void paintMarkers(QPainter& painter, const Frame& frame, const Plot& plot, const Theme& theme) {
    LabelPlacer placer{frame.area};
    std::vector<Marker::Kind> kinds;
    std::vector<std::pair<QPointF, QString>> labels;
    for (const Marker& marker : plot.markers) {
        QPointF point = frame.point(marker.x, marker.y);
        const bool upright = std::isnan(marker.y);
        const bool level = std::isnan(marker.x);
        point = {level ? frame.area.left() : point.x(), upright ? frame.area.top() : point.y()};
        if (!frame.shows(point) || (upright && level)) {
            continue;
        }
        if (upright || level) {
            painter.setPen(QPen(marker.kind == Marker::Kind::Best ? theme.good : theme.muted, 1.2, Qt::DashLine));
            painter.drawLine(point, upright ? QPointF(point.x(), frame.area.bottom())
                                            : QPointF(frame.area.right(), point.y()));
        } else {
            placer.symbols.push_back(point);
            kinds.push_back(marker.kind);
        }
        if (!marker.label.empty()) {
            labels.emplace_back(point, qs(marker.label));
        }
    }
    if (!labels.empty()) {
        placer.ink = inkOf(frame, plot);
    }
    QColor backing = theme.paper;
    backing.setAlpha(200);
    for (const auto& [point, text] : labels) {
        const QRectF box =
            placer.place(point, QFontMetricsF(painter.font()).size(Qt::TextSingleLine, text) + QSizeF(6, 0));
        painter.fillRect(box, backing);
        painter.setPen(theme.ink);
        painter.drawText(box, Qt::AlignCenter | Qt::TextSingleLine, text);
    }
    for (std::size_t i = 0; i < kinds.size(); ++i) {
        paintSymbol(painter, placer.symbols[i], kinds[i], theme);
    }
}

} // namespace sojourn::ui
