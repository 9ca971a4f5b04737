#pragma once

#include "core/records/tables/record_table.hpp"

namespace sojourn {

/// Where the moments of a log are. They may take two columns, one with the date and one with the time of day.
struct MomentColumns {
    std::size_t time = 0;
    std::optional<std::size_t> clock;
    std::vector<std::string> warnings;
};

/// `chosen` may be either of the two. Throws an Error if it has times of day, and several columns could have their
/// dates.
MomentColumns momentColumns(const RecordTable& table, std::size_t chosen);

/// As a fraction of a day. Throws an Error with the row, column and value if the cell is not a time of day.
double timeOfDayAt(const RecordTable& table, std::size_t row, std::size_t column);

} // namespace sojourn
