#pragma once

#include "core/base/units.hpp"
#include "core/records/tables/record_table.hpp"

namespace sojourn {

/// What the header and the first rows of a column look like.
struct ColumnProfile {
    std::string name;
    /// The words of the header, folded, each with a space on both sides.
    std::string words;
    std::size_t filled = 0;
    std::size_t different = 0;
    std::size_t numbers = 0;
    std::size_t dates = 0;
    std::size_t timesOfDay = 0;

    /// Whether the header has one of these words, which are between spaces.
    [[nodiscard]] bool says(std::string_view any) const;
    [[nodiscard]] bool numeric() const { return numbers * 10 > filled * 9; }
    [[nodiscard]] bool dated() const { return dates * 10 > filled * 9; }
    [[nodiscard]] bool repeats() const { return different * 4 <= filled * 3; }
};

/// A header as ColumnProfile::words.
std::string wordsOf(std::string_view header);
/// The unit of time that a header such as "Age (hours)" names.
std::optional<TimeUnit> unitInHeader(std::string_view header);

/// The same, or a unit of use, as in "Miles".
std::optional<TimeUnit> unitOfLifeIn(std::string_view header);
/// ColumnProfile::says for a header alone.
bool headerSays(std::string_view header, std::string_view any);
/// Whether a header such as "Inspection date" speaks of a moment, rather than a length of time.
bool namesDates(std::string_view header);
/// Whether a header is such as "Age" or "Hours run".
bool namesLengths(std::string_view header);
/// Whether a header is such as "Time" or "Start time", rather than a length of time.
bool namesTimesOfDay(std::string_view header);
/// Whether a header such as "Censored" marks the assets that have not failed.
bool namesCensoring(std::string_view header);

/// Of the columns that hold something, from left to right.
std::vector<ColumnProfile> profileColumns(const RecordTable& table);

} // namespace sojourn
