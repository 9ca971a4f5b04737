#pragma once

#include "core/records/tables/sheet.hpp"

/// Rows that are worked out from the records, and are none themselves.
namespace sojourn {

/// Whether the row is headed "Subtotal", or "A Total" under a row headed "A".
bool isSubtotal(const Sheet& sheet, std::size_t row);

/// The first of the rows such as "Total" and "Network average" that close the table before `end`; else `end`.
/// A word that is one of the `grades`, or that its column has elsewhere too, makes no total.
std::size_t firstClosingTotal(const Sheet& sheet, std::size_t header, std::size_t end,
                              std::span<const std::string> grades);

} // namespace sojourn
