#pragma once

#include "ui/widgets/chart/scale.hpp"
#include "ui/widgets/theme.hpp"

class QPainter;

namespace sojourn::ui {

/// Draws a whole plot, for the screen, an image or paper, and returns where its data went.
/// It uses Qt Charts, and so runs only on the window's thread; record it in a QPicture for another.
Frame paintPlot(QPainter& painter, const QRectF& bounds, const Plot& plot, const Theme& theme, const QFont& font,
                const std::optional<Zoom>& zoom = {});

/// A height that suits the plot at this width.
double plotHeight(const Plot& plot, const QFont& font, double width);

} // namespace sojourn::ui
