#pragma once

#include "core/answer/plot.hpp"

#include <QRectF>
#include <QString>

namespace sojourn::ui {

/// One axis of a plot: its ends and round ticks, and where a value lies between them.
class Scale {
public:
    struct Tick {
        double value;
        QString label;
    };

    Scale() = default;
    /// `data` spans the finite values drawn. `exact` ends are kept as they are, as when zoomed.
    Scale(const Axis& axis, Range data, bool exact, int mostTicks, bool reversed = false);

    /// From 0 at one end to 1 at the other. Not finite for a value that the axis cannot show.
    [[nodiscard]] double share(double value) const;
    [[nodiscard]] double value(double share) const;
    [[nodiscard]] const std::vector<Tick>& ticks() const { return ticks_; }

private:
    void linearTicks(const Axis& axis, bool fixedLow, bool fixedHigh, int mostTicks);
    void logarithmicTicks(const Axis& axis, bool fixedLow, bool fixedHigh, int mostTicks);

    bool logarithmic_ = false;
    bool reversed_ = false;
    /// Logarithms on a logarithmic axis.
    double low_ = 0;
    double high_ = 1;
    std::vector<Tick> ticks_;
};

/// Where a plot has been drawn.
struct Frame {
    QRectF area;
    Scale x;
    Scale y;

    [[nodiscard]] QPointF point(double atX, double atY) const;
    [[nodiscard]] QPointF valuesAt(QPointF point) const;
    [[nodiscard]] bool shows(QPointF point) const;
};

/// A part of a plot, in its own values.
struct Zoom {
    Range x;
    Range y;
};

/// For each series, the values that it stands on: those of the bars or areas below it, or its own `low`.
std::vector<std::vector<double>> seriesBases(const Plot& plot);
/// The extent of all that a plot draws.
Zoom dataExtent(const Plot& plot);
/// The least distance between the series' x values, which is a bar's room.
double barRoom(const Series& series);

} // namespace sojourn::ui
