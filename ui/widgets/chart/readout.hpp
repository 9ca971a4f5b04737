#pragma once

#include "ui/widgets/chart/scale.hpp"

#include <QStringList>

namespace sojourn::ui {

/// What a plot says at one place.
struct Readout {
    /// On the curve nearest the pointer.
    QPointF anchor;
    QStringList lines;
    /// What a click there offers to apply.
    Changes offer;
    /// The asset that a click there opens.
    std::string asset;
};

std::optional<Readout> readoutAt(const Plot& plot, const Frame& frame, QPointF pointer);

} // namespace sojourn::ui
