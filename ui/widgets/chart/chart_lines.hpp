#pragma once

#include "ui/widgets/chart/scale.hpp"
#include "ui/widgets/theme.hpp"

#include <QPen>

class QPainter;

namespace sojourn::ui {

/// The pen of a series' line.
QPen linePen(const Series& series, const Theme& theme, double lineHeight);

/// Has Qt Charts draw the grid, and the lines, areas and bands. It is given no text, which it would take for markup.
void paintGridAndLines(QPainter& painter, const Frame& frame, const Plot& plot, const Theme& theme,
                       bool withGrid = true);

} // namespace sojourn::ui
