#include "core/base/units.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"

#include "core/base/error.hpp"
#include <fmt/core.h>

namespace sojourn {
namespace {

double minutesIn(TimeUnit unit, const Calendar& calendar) {
    constexpr double day = 24 * 60;
    const double year = calendar.daysPerYear * day;
    switch (unit) {
    case TimeUnit::Minute: return 1;
    case TimeUnit::Hour: return 60;
    case TimeUnit::Day: return day;
    case TimeUnit::Week: return calendar.weeksPerYear ? year / *calendar.weeksPerYear : 7 * day;
    case TimeUnit::Month: return year / 12;
    default: break;
    }
    return year;
}

} // namespace

double Calendar::factor(TimeUnit from, TimeUnit to) const {
    if (from != to && (isUse(from) || isUse(to))) {
        throw Error({}, fmt::format("{} cannot be turned into {}.", capitalised(plural(from)), plural(to)),
                    "Give both in the same unit. Dates need a unit of time, such as days.");
    }
    return minutesIn(from, *this) / minutesIn(to, *this);
}

TimeUnit parseTimeUnit(std::string_view word, const Place& place) {
    const std::string lower = lowerAscii(trimmed(word));
    for (std::size_t i = 0; i < Keywords<TimeUnit>::words.size(); ++i) {
        if (lower == plural(static_cast<TimeUnit>(i))) {
            return static_cast<TimeUnit>(i);
        }
    }
    return parseKeyword<TimeUnit>(word, "unit of time", place);
}

std::string plural(TimeUnit unit) {
    return fmt::format("{}{}", keyword(unit), unit == TimeUnit::Km ? "" : "s");
}

std::string perUnit(TimeUnit unit) {
    return fmt::format("{} {}", unit == TimeUnit::Hour || unit == TimeUnit::Operation ? "an" : "a", keyword(unit));
}

std::string formatTime(double time, TimeUnit unit, int digits) {
    const std::string number = formatNumber(time, digits);
    return number + " " + (number == "1" ? std::string(keyword(unit)) : plural(unit));
}

std::string formatNaturalTime(double time, TimeUnit unit, const Calendar& calendar, int digits) {
    if (isUse(unit)) {
        return formatTime(time, unit, digits);
    }
    struct Choice {
        TimeUnit unit;
        double least;
    };
    for (const Choice choice : {Choice{TimeUnit::Year, 0.999}, Choice{TimeUnit::Month, 3.5}, Choice{TimeUnit::Week, 2},
                                Choice{TimeUnit::Day, 0.999}, Choice{TimeUnit::Hour, 0.999}}) {
        const double converted = time * calendar.factor(unit, choice.unit);
        if (converted >= choice.least) {
            return formatTime(converted, choice.unit, digits);
        }
    }
    return formatTime(time * calendar.factor(unit, TimeUnit::Minute), TimeUnit::Minute, digits);
}

} // namespace sojourn
