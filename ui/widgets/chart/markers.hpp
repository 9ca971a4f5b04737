#pragma once

#include "ui/widgets/chart/scale.hpp"
#include "ui/widgets/theme.hpp"

class QPainter;

namespace sojourn::ui {

/// Finds each label the spot where it is nearest to its own marker and hides least.
struct LabelPlacer {
    QRectF area;
    /// The centres of all the markers, and points along the curves.
    std::vector<QPointF> symbols;
    std::vector<QPointF> ink;
    std::vector<QRectF> taken;

    QRectF place(QPointF point, QSizeF size);
};

/// A ring for the present, a diamond for the best and a dot for a note, so that they differ without colour.

void paintMarkers(QPainter& painter, const Frame& frame, const Plot& plot, const Theme& theme);

} // namespace sojourn::ui
