#pragma once

#include "core/base/keywords.hpp"

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace sojourn {

/// `None` reads each line as one cell; `Spaces` splits at runs of spaces.
enum class Separator { Comma, Semicolon, Tab, Bar, Spaces, None };
enum class DecimalMark { Point, Comma };
enum class DateOrder { DayFirst, MonthFirst, YearFirst };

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
    static constexpr std::array<std::string_view, 3> words{"day-first", "month-first", "year-first"};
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

    bool operator==(const ReadingChoices&) const = default;
};

} // namespace sojourn
