#pragma once

#include "core/base/keywords.hpp"

#include <array>
#include <optional>
#include <string>

namespace sojourn {

/// Those after Year are units of use, in which a machine's age may be counted.
enum class TimeUnit {
    Minute,
    Hour,
    Day,
    Week,
    Month,
    Year,
    Mile,
    Km,
    Cycle,
    Start,
    Landing,
    Revolution,
    Operation,
    Tonne
};

constexpr bool isUse(TimeUnit unit) {
    return unit > TimeUnit::Year;
}

template <>
struct Keywords<TimeUnit> {
    static constexpr std::array<std::string_view, 14> words{"minute",  "hour",       "day",       "week",  "month",
                                                            "year",    "mile",       "km",        "cycle", "start",
                                                            "landing", "revolution", "operation", "tonne"};
};

struct Calendar {
    double daysPerYear = 365;
    /// Without it a week is 7 days.
    std::optional<double> weeksPerYear;

    /// How many `to` one `from` is. Throws an Error between a unit of use and any other.
    [[nodiscard]] double factor(TimeUnit from, TimeUnit to) const;
    bool operator==(const Calendar&) const = default;
};

/// Also takes the plural, as in "days".
TimeUnit parseTimeUnit(std::string_view word, const Place& place = {});
/// "years".
std::string plural(TimeUnit unit);
/// "a year", "an hour".
std::string perUnit(TimeUnit unit);
/// "34.03 years", "1 year".
std::string formatTime(double time, TimeUnit unit, int digits = 4);
/// The same time in the unit that people would use for it: a quarter of a year is "13 weeks".
std::string formatNaturalTime(double time, TimeUnit unit, const Calendar& calendar, int digits = 2);

} // namespace sojourn
