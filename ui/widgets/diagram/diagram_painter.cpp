#include "ui/widgets/diagram/diagram_painter.hpp"

#include "core/answer/plot.hpp"
#include "core/base/text.hpp"
#include "ui/document/text.hpp"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace sojourn::ui {
namespace {

void paintArrow(QPainter& painter, QPolygonF line, bool dashed, const QColor& colour, double width) {
    const QPointF tip = line.back();
    const QPointF back = QLineF({}, line[line.size() - 3] - tip).unitVector().p2();
    const QPointF side(-back.y(), back.x());
    if (!std::isfinite(back.x() + back.y())) {
        return; // Its two states lie on top of each other.
    }
    line.back() = tip + back;
    painter.setPen(QPen(colour, width, dashed ? Qt::DashLine : Qt::SolidLine));
    painter.drawPolyline(line);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawPolygon(QPolygonF({tip, tip + back * 10 + side * 4, tip + back * 10 - side * 4}));
}

void paintShape(QPainter& painter, Role role, const QRectF& box, const Theme& theme) {
    const QColor colour = theme.series(colour::of(role));
    painter.setPen(QPen(colour, role == Role::Failed ? 2.4 : 1.5));
    painter.setBrush(theme.tint(colour, theme.dark ? 0.26 : 0.16));
    painter.drawPath(outlineOf(role, box));
}

void paintNode(QPainter& painter, const Diagram::Node& node, const QRectF& box, const Theme& theme) {
    paintShape(painter, node.role, box, theme);
    if (node.start) {
        painter.setBrush(Qt::NoBrush);
        painter.drawPath(outlineOf(node.role, box.adjusted(3, 3, -3, -3)));
    }
    painter.setPen(theme.ink);
    painter.setFont(diagramFont(true));
    const double foot = std::isnan(node.share) ? 0 : shareHeight;
    painter.drawText(box.adjusted(12, 0, -12, -foot), Qt::AlignCenter | Qt::TextWordWrap | Qt::TextDontClip,
                     qs(node.name));
    if (foot > 0) {
        painter.setFont(scaledFont(diagramFont(false), 0.92, true));
        painter.drawText(box.adjusted(0, box.height() - foot - 5, 0, -5), Qt::AlignCenter | Qt::TextDontClip,
                         qs(formatPercent(node.share, 3)));
    }
}

} // namespace

void paintDrawing(QPainter& painter, const Drawing& drawing, const Theme& theme, const DiagramParts& selected,
                  const DiagramParts& faulty) {
    const Diagram& diagram = drawing.diagram;
    // The arrows of a selected state stand out, which is how a crowded diagram is read.
    const auto lit = [&](std::size_t i) {
        return selected.arrows.contains(i) || selected.nodes.contains(diagram.arrows[i].from) ||
               selected.nodes.contains(diagram.arrows[i].to);
    };
    const auto colourOf = [&](std::size_t i, const QColor& plain) {
        return faulty.arrows.contains(i) ? theme.bad : lit(i) ? theme.accent : plain;
    };
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    for (std::size_t i = 0; i < diagram.arrows.size(); ++i) {
        paintArrow(painter, drawing.routes[i].line, diagram.arrows[i].timer, colourOf(i, theme.tint(theme.ink, 0.55)),
                   selected.arrows.contains(i) ? 2.6
                   : lit(i)                    ? 1.7
                                               : 1.2);
    }
    for (std::size_t i = 0; i < diagram.nodes.size(); ++i) {
        if (selected.nodes.contains(i) || faulty.nodes.contains(i)) {
            painter.setBrush(Qt::NoBrush);
            painter.setPen(QPen(faulty.nodes.contains(i) ? theme.bad : theme.accent, 2,
                                selected.nodes.contains(i) ? Qt::SolidLine : Qt::DotLine));
            painter.drawRoundedRect(drawing.boxes[i].adjusted(-5, -5, 5, 5), 6, 6);
        }
        paintNode(painter, diagram.nodes[i], drawing.boxes[i], theme);
    }
    painter.setFont(diagramFont(false));
    for (std::size_t i = 0; i < diagram.arrows.size(); ++i) {
        painter.fillRect(drawing.routes[i].label, theme.paper);
        painter.setPen(colourOf(i, theme.ink));
        painter.drawText(drawing.routes[i].label, Qt::AlignCenter | Qt::TextDontClip, qs(diagram.arrows[i].label));
    }
    painter.restore();
}

void paintRoleKey(QPainter& painter, QPointF corner, const Diagram& diagram, const Theme& theme) {
    const QFontMetricsF metrics(painter.font());
    const double line = metrics.height();
    for (const Role role : allRoles) {
        if (std::none_of(diagram.nodes.begin(), diagram.nodes.end(),
                         [role](const Diagram::Node& node) { return node.role == role; })) {
            continue;
        }
        painter.save();
        painter.setRenderHint(QPainter::Antialiasing);
        painter.translate(corner + QPointF(1, 0.1 * line));
        painter.scale(0.8 * line / 36, 0.8 * line / 36);
        paintShape(painter, role, {0, 0, 60, 36}, theme);
        painter.restore();
        const QString name = qs(capitalised(std::string(keyword(role))));
        painter.setPen(theme.muted);
        painter.drawText(corner + QPointF(1.7 * line, metrics.ascent()), name);
        corner.rx() += 2.6 * line + metrics.horizontalAdvance(name);
    }
}

QTransform fitting(const Drawing& drawing, const QRectF& area, double largest) {
    const QRectF bounds = drawing.bounds;
    const double scale =
        bounds.isEmpty()
            ? 1
            : std::max(0.02, std::min({largest, area.width() / bounds.width(), area.height() / bounds.height()}));
    return QTransform::fromTranslate(area.center().x(), area.center().y())
        .scale(scale, scale)
        .translate(-bounds.center().x(), -bounds.center().y());
}

} // namespace sojourn::ui
