#pragma once

#include "core/present/report/report.hpp"

#include <QFont>
#include <QPicture>

namespace sojourn::ui {

/// The report's type, `size` pixels high, measured the same on every device.
QFont reportFont(int size, bool bold = false);

/// A plot and the size that it has on the page.
struct PlotPlace {
    const Plot* plot = nullptr;
    QSizeF size;
    /// It is the left one of two that stand side by side.
    bool leadsPair = false;
    /// Vector strokes, in the bytes of a QPicture.
    QByteArray strokes;
};

/// Every plot of the report, in order. The report must outlive the list.
std::vector<PlotPlace> placePlots(const Report& report);
/// Charts can only be drawn on the window's thread, so they are recorded there and played back elsewhere.
void record(PlotPlace& place);
void playBack(QPainter& painter, QPointF corner, const QByteArray& strokes);

} // namespace sojourn::ui
