#pragma once

#include "ui/widgets/chart/scale.hpp"
#include "ui/widgets/theme.hpp"

class QPainter;

/// What Qt Charts has no series for.
namespace sojourn::ui {

/// The cells of a map, which go under everything else.
void paintField(QPainter& painter, const Frame& frame, const Plot& plot, const Theme& theme);
/// Bars, spans, points and markers, which go over the lines.
void paintMarks(QPainter& painter, const Frame& frame, const Plot& plot, const Theme& theme);

/// A ring for the present, a diamond for the best and a dot for a note, so that they differ without colour.
void paintMarkerSymbol(QPainter& painter, QPointF centre, Marker::Kind kind, const Theme& theme);
/// The least and greatest finite values of a heat map.
Range valueRange(const Field& field);

} // namespace sojourn::ui
