#pragma once

#include "core/records/tables/record_table.hpp"
#include <span>

namespace sojourn {

/// Forms of dates that only a whole column shows.

/// Whether most cells can be a month and a year, as in 4/15 or 415.
bool canBeMonthsAndYears(const RecordTable& table, std::span<const std::size_t> columns);
/// Whether they hardly can be anything else: by their strokes, their header, or years that lie close together.
bool looksLikeMonthsAndYears(const RecordTable& table, std::span<const std::size_t> columns);

/// A spreadsheet that expects the month first turns 02/10/2005 into 10 February, and leaves 24/07/2005 as text.
struct HalfConverted {
    /// The first row with a date that was converted, and whose day and month differ.
    std::size_t row = 0;
    /// There are too many to be chance.
    bool certain = false;
};
/// Set if every date with its year first has a day up to 12, and every other date has one above that.
std::optional<HalfConverted> halfConverted(const RecordTable& table, std::span<const std::size_t> columns);

} // namespace sojourn
