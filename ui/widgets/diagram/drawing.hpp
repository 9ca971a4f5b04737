#pragma once

#include "core/answer/diagram.hpp"

#include <QFont>
#include <QPainterPath>

namespace sojourn::ui {

/// A diagram with everything in its place, in the units of the states' positions.
struct Drawing {
    struct Route {
        /// From the edge of one state to the edge of the other.
        QPolygonF line;
        QRectF label;
    };

    Diagram diagram;
    std::vector<QRectF> boxes;
    std::vector<Route> routes;
    QRectF bounds;
    /// How hard it is to read: arrows that cross each other or pass through states, and labels that overlap.
    double clutter = 0;
};

/// The type of names and labels. It is fixed, so that a saved diagram looks the same everywhere.
QFont diagramFont(bool forName);
/// What a state's share adds to its height.
inline constexpr double shareHeight = 14;
QSizeF boxSize(const Diagram::Node& node);
/// A state's outline: its shape tells its role without colour.
QPainterPath outlineOf(Role role, const QRectF& box);

/// Bends each arrow round the states in its way, and finds each label a free spot. Every node must have a position.
Drawing draw(Diagram diagram);

} // namespace sojourn::ui
