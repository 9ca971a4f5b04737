#pragma once

#include "core/answer/table.hpp"

#include <QFont>

namespace sojourn::ui {

/// The space on each side of a cell's text.
inline constexpr double cellPadding = 8;

/// Column widths for a table in `available` pixels, on the screen or on paper. Numbers stay on one
/// line; headers wrap first, then long texts. The sum is more than `available` only if nothing else helps.
std::vector<double> columnWidths(const Table& table, const QFont& font, double available);

/// The height of a text wrapped to a width.
double wrappedHeight(const QString& text, const QFont& font, double width);

} // namespace sojourn::ui
