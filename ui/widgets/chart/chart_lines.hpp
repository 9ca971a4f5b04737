#pragma once

#include "ui/widgets/chart/scale.hpp"
#include "ui/widgets/theme.hpp"

#include <QPen>

class QPainter;

namespace sojourn::ui {

/// The pen of a series' line.
QPen linePen(const Series& series, const Theme& theme, double lineHeight);

void paintGrid(QPainter& painter, const Frame& frame, const Plot& plot, const Theme& theme);
/// Has Qt Charts draw the lines, areas and bands. It is given no text, which it would take for markup.
void paintLines(QPainter& painter, const Frame& frame, const Plot& plot, const Theme& theme);

} // namespace sojourn::ui
