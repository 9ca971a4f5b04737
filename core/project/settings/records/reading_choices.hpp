#pragma once

#include "core/base/keywords.hpp"

#include "core/project/project.hpp"
#include <array>
#include <optional>
#include <string>
#include <vector>

namespace sojourn {

/// `None` reads each line as one cell; `Spaces` splits at runs of spaces.
enum class Separator { Comma, Semicolon, Tab, Bar, Spaces, None };
enum class DecimalMark { Point, Comma };
/// `MonthYear` has no day: 4/15, 0415 and 415 are the first of April 2015.
enum class DateOrder { DayFirst, MonthFirst, YearFirst, MonthYear };

template <>
struct Keywords<Separator> {
    static constexpr std::array<std::string_view, 6> words{"comma", "semicolon", "tab", "bar", "spaces", "none"};
};
template <>
struct Keywords<DecimalMark> {
    static constexpr std::array<std::string_view, 2> words{"point", "comma"};
};
template <>
struct Keywords<DateOrder> {
    static constexpr std::array<std::string_view, 4> words{"day-first", "month-first", "year-first", "month-year"};
};

/// Rows with this value in this column.
struct RowFilter {
    std::string column;
    std::string value;

    bool operator==(const RowFilter&) const = default;
};

/// A row as a spreadsheet numbers it. The file is named only if there are several.
struct FileRow {
    std::string file;
    int row = 0;

    bool operator==(const FileRow&) const = default;
};

/// What the user settles about how a table is written. Whatever is left open is decided from the table itself.
struct ReadingChoices {
    /// A workbook's sheet, by name or by position from 1.
    std::string sheet;
    /// A name that iconv knows. A byte-order mark overrules it.
    std::string encoding;
    std::optional<Separator> separator;
    /// As a spreadsheet numbers it; 0 means not given.
    int headerRow = 0;
    std::optional<DecimalMark> decimal;
    std::optional<DateOrder> dates;
    /// What also means no reading, besides an empty cell, NA and the like.
    std::vector<std::string> missing;
    /// Only these rows are read. Values for one column are alternatives.
    std::vector<RowFilter> where;
    /// A reading outside it is no reading.
    std::optional<Range> valid;
    /// A row with a cell that cannot be read is left out, rather than refused.
    bool skipUnreadable = false;
    std::vector<FileRow> skipRows;
    /// The table gains a column, `yearOfFile`, with the year in each file's name.
    bool yearFromName = false;

    bool operator==(const ReadingChoices&) const = default;
};

inline constexpr std::string_view yearOfFile = "Year of the file";

} // namespace sojourn
