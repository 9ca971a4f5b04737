#pragma once

#include "ui/widgets/diagram/drawing.hpp"
#include "ui/widgets/theme.hpp"

#include <set>

class QPainter;

namespace sojourn::ui {

/// Some of a diagram's nodes and arrows, by position.
struct DiagramParts {
    std::set<std::size_t> nodes;
    std::set<std::size_t> arrows;

    [[nodiscard]] bool empty() const { return nodes.empty() && arrows.empty(); }
};

/// In the drawing's own units. It may be called from any thread.
void paintDrawing(QPainter& painter, const Drawing& drawing, const Theme& theme, const DiagramParts& selected = {},
                  const DiagramParts& faulty = {});
/// One line that shows the shape and colour of each role in the diagram, in the painter's font.
void paintRoleKey(QPainter& painter, QPointF corner, const Diagram& diagram, const Theme& theme);
/// Maps the drawing into the middle of `area`, enlarged at most by `largest`.
QTransform fitting(const Drawing& drawing, const QRectF& area, double largest);

} // namespace sojourn::ui
