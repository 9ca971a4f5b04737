#pragma once

#include "core/project/settings/records/reading_choices.hpp"

/// Moments are days since 1970-01-01, with the time of day as the fraction.
namespace sojourn {

/// The number that a spreadsheet holds for 1970-01-01.
inline constexpr double serialOf1970 = 25'569;

/// A date as written, before it is known which number is the day.
struct WrittenDate {
    std::array<int, 3> parts{};
    /// Set if the text itself shows it, as ISO dates and month names do.
    std::optional<DateOrder> order;
    /// The year has two digits: 00 to 29 mean 2000 to 2029, as in spreadsheets, and the others 1930 to 1999.
    bool shortYear = false;
    /// Less the offset of the time zone, if one is given.
    double seconds = 0;

    /// Nothing if there is no such date. `otherwise` counts only if the text shows no order.
    [[nodiscard]] std::optional<double> day(DateOrder otherwise) const;
};

/// Takes three numbers, a month's name in a language of western Europe, or a year and month alone,
/// which mean the first of that month; then perhaps a time, AM or PM, and a time zone.
std::optional<WrittenDate> writtenDate(std::string_view text);
/// 4/15, 4-2015, 0415 or 415: the first of that month. Only the user or a whole column can say that it is meant so.
std::optional<WrittenDate> monthAndYear(std::string_view text);
bool isNumberOrDate(std::string_view text);

/// Whether a number can be a calendar year in records of assets.
inline bool isCalendarYear(double number) {
    return number >= 1700 && number <= 2200;
}

/// The first of January; a fraction of the year moves on from there.
double dayOfYear(double year);
/// The inverse of dayOfYear.
double yearOfDay(double day);
/// "2020-03-04", and the time if it is not midnight.
std::string isoDate(double day);

} // namespace sojourn
