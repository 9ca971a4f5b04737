#pragma once

#include "ui/widgets/chart/scale.hpp"
#include "ui/widgets/theme.hpp"

class QPainter;

/// What Qt Charts has no series for.
namespace sojourn::ui {

/// The cells of a map, which go under everything else.
void paintField(QPainter& painter, const Frame& frame, const Plot& plot, const Theme& theme);
/// The series of bars, or those of points.
void paintSeriesOf(Series::Style style, QPainter& painter, const Frame& frame, const Plot& plot, const Theme& theme);
void paintSpans(QPainter& painter, const Frame& frame, const Plot& plot, const Theme& theme);

/// The finite values of a heat map, in order.
std::vector<double> sortedValues(const Field& field);

} // namespace sojourn::ui
