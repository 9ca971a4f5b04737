#include "core/records/values/date_text.hpp"

#include "core/base/text.hpp"
#include "core/records/values/names.hpp"
#include "core/records/values/number_text.hpp"

#include <fmt/core.h>

#include "core/base/numbers.hpp"
#include <algorithm>
#include <chrono>
#include <cmath>

namespace sojourn {
namespace {

namespace chrono = std::chrono;

constexpr double secondsInDay = 86'400;

/// English, French, German, Spanish, Italian, Dutch and Portuguese.
constexpr std::array<std::string_view, 12> monthNames{
    " january janvier januar jänner enero gennaio januari janeiro",
    " february février fevrier februar febrero febbraio februari fevereiro",
    " march mars märz mrz marzo maart mrt março",
    " april avril abril aprile",
    " may mai mayo maggio mei maio",
    " june juin juni junio giugno junho",
    " july juillet juli julio luglio julho",
    " august août aout agosto augustus",
    " september septembre septiembre settembre setembro",
    " october octobre oktober octubre ottobre outubro",
    " november novembre noviembre novembro",
    " december décembre decembre dezember diciembre dicembre dezembro"};

/// Weekdays, the endings of ordinals, and words that join the parts of a date and a time.
constexpr std::string_view fillers =
    " monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag freitag samstag "
    "sonntag lundi mardi mercredi jeudi vendredi samedi dimanche st nd rd th er of de at um uhr z utc gmt";

/// Their names do not fix an offset, so times in these zones are taken as written.
constexpr std::string_view zones = " bst cet cest eet eest mez mesz est edt cst cdt mst mdt pst pdt ist aest aedt";

bool beginsWordIn(std::string_view words, const std::string& word) {
    return words.find(" " + word) != std::string_view::npos;
}

/// From 1; 0 unless the word begins the name of exactly one month.
int monthOf(const std::string& word) {
    int month = 0;
    for (std::size_t i = 0; word.size() >= 3 && i < monthNames.size(); ++i) {
        if (beginsWordIn(monthNames.at(i), word)) {
            if (month != 0) {
                return 0;
            }
            month = static_cast<int>(i) + 1;
        }
    }
    return month;
}

/// Gathers the numbers, the month's name and the time of day, from left to right.
class DateScanner {
public:
    explicit DateScanner(std::string_view text) : text_(text) {}

    std::optional<WrittenDate> scan() {
        while (at_ < text_.size()) {
            const char c = text_[at_];
            const bool zone = (c == '+' || c == '-') && hour_ >= 0;
            const bool read = isDigit(c) ? readNumber() : isLetter(c) ? readWord() : zone ? readZone() : readMark();
            if (!read) {
                return std::nullopt;
            }
        }
        auto date = month_ > 0 ? withMonthName() : inNumbers();
        if (date) {
            date->seconds = std::max(hour_, 0) * 3600 + seconds_;
        }
        return date;
    }

private:
    struct Number {
        int value = 0;
        int digits = 0;
    };

    [[nodiscard]] char peek(std::size_t ahead = 0) const {
        return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
    }

    Number digits(int most) {
        Number number;
        for (; number.digits < most && isDigit(peek()); ++number.digits) {
            number.value = number.value * 10 + (text_[at_++] - '0');
        }
        return number;
    }

    bool readNumber() {
        const Number number = digits(5);
        const bool dateIsWhole = count_ + (month_ > 0 ? 1 : 0) == 3;
        const bool timeFollows = peek() == ':' || (dateIsWhole && (peek() == '.' || peek() == 'h') && isDigit(peek(1)));
        if (timeFollows && hour_ < 0 && number.digits < 4) {
            hour_ = number.value;
            return hour_ <= 24 && readMinutes();
        }
        if (count_ == numbers_.size() || number.digits == 3 || number.digits > 4) {
            return false;
        }
        numbers_.at(count_++) = number;
        // SAS joins the time to the year with a colon.
        at_ += peek() == ':' ? 1 : 0;
        return true;
    }

    bool readMinutes() {
        const char mark = peek();
        for (const int size : {60, 1}) {
            if (peek() == mark) {
                ++at_;
                const Number part = digits(2);
                if (part.digits == 0 || part.value > 60) {
                    return false;
                }
                seconds_ += part.value * size;
            }
        }
        if ((peek() == '.' || peek() == ',') && isDigit(peek(1))) {
            ++at_;
            const Number fraction = digits(9);
            seconds_ += fraction.value / std::pow(10, fraction.digits);
        }
        return true;
    }

    bool readZone() {
        const int sign = text_[at_++] == '+' ? 1 : -1;
        const Number hours = digits(2);
        at_ += peek() == ':' ? 1 : 0;
        seconds_ -= sign * (hours.value * 3600 + digits(2).value * 60);
        return hours.digits > 0 && hours.value <= 14;
    }

    bool readMark() {
        const char mark = text_[at_++];
        points_ += mark == '.' || mark == ',' ? 1 : 0;
        dashes_ += mark == '-' || mark == '/' ? 1 : 0;
        return std::string_view(" .,-/'").find(mark) != std::string_view::npos;
    }

    bool readWord() {
        const std::size_t start = at_;
        while (isLetter(peek())) {
            ++at_;
        }
        std::string word(text_.substr(start, at_ - start));
        word = word == "T" ? "t" : folded(word);
        if (word == "-" || word == "年" || word == "月" || word == "日" || word == "년" || word == "월" ||
            word == "일") {
            ++dashes_;
            return true;
        }
        if (hour_ >= 0 && (word == "am" || word == "pm" || word == "a" || word == "p")) {
            const bool possible = hour_ <= 12;
            hour_ = hour_ % 12 + (word[0] == 'p' ? 12 : 0);
            return possible;
        }
        if (const int month = monthOf(word); month > 0 && month_ == 0) {
            month_ = month;
            return true;
        }
        return beginsWordIn(fillers, word) || (hour_ >= 0 && beginsWordIn(zones, word));
    }

    [[nodiscard]] std::optional<WrittenDate> withMonthName() const {
        const Number first = numbers_[0];
        const Number second = numbers_[1];
        if (count_ == 1 && first.digits == 4) {
            return WrittenDate{{first.value, month_, 1}, DateOrder::YearFirst};
        }
        // Spreadsheets show a month as Mar-20, and a day without its year as 20-Mar.
        if (count_ == 1 && first.digits == 2 && dashes_ == 1 && isLetter(text_[0])) {
            return WrittenDate{{1, month_, first.value}, DateOrder::DayFirst, true};
        }
        if (count_ == 2 && first.digits == 4) {
            return WrittenDate{{first.value, month_, second.value}, DateOrder::YearFirst};
        }
        if (count_ == 2 && second.digits > 1) {
            return WrittenDate{{first.value, month_, second.value}, DateOrder::DayFirst, second.digits == 2};
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<WrittenDate> inNumbers() const {
        const auto& [first, second, third] = numbers_;
        if (count_ == 2 && dashes_ == 1 && points_ == 0 && (first.digits == 4) != (second.digits == 4)) {
            return WrittenDate{{std::max(first.value, second.value), std::min(first.value, second.value), 1},
                               DateOrder::YearFirst};
        }
        if (count_ != 3 || second.digits == 4 || points_ + dashes_ < 2) {
            return std::nullopt;
        }
        WrittenDate date{{first.value, second.value, third.value}};
        if (first.digits == 4) {
            date.order = DateOrder::YearFirst;
        } else if (third.digits == 1) {
            return std::nullopt;
        } else {
            date.shortYear = third.digits == 2;
        }
        return date;
    }

    std::string_view text_;
    std::size_t at_ = 0;
    std::array<Number, 3> numbers_{};
    std::size_t count_ = 0;
    int month_ = 0;
    int hour_ = -1;
    double seconds_ = 0;
    int points_ = 0;
    int dashes_ = 0;
};

/// Large files mostly have dates such as 2020-03-04, which need no scanning.
std::optional<WrittenDate> plainIsoDate(std::string_view text) {
    if (text.size() != 10 || text[4] != '-' || text[7] != '-') {
        return std::nullopt;
    }
    bool allDigits = true;
    const auto two = [&](std::size_t at) {
        allDigits = allDigits && isDigit(text[at]) && isDigit(text[at + 1]);
        return (text[at] - '0') * 10 + text[at + 1] - '0';
    };
    const WrittenDate date{{two(0) * 100 + two(2), two(5), two(8)}, DateOrder::YearFirst};
    return allDigits ? std::optional(date) : std::nullopt;
}

double daysTo(const chrono::year_month_day& date) {
    return static_cast<double>(chrono::sys_days(date).time_since_epoch().count());
}

chrono::year_month_day dateOf(double day) {
    return chrono::sys_days(chrono::days(static_cast<int>(std::floor(day))));
}

} // namespace

std::optional<double> WrittenDate::day(DateOrder otherwise) const {
    const DateOrder used = order.value_or(otherwise);
    int year = parts[used == DateOrder::YearFirst ? 0 : 2];
    const int month = parts[used == DateOrder::MonthFirst ? 0 : 1];
    const int dayOfMonth = parts[used == DateOrder::DayFirst ? 0 : used == DateOrder::MonthFirst ? 1 : 2];
    if (shortYear) {
        year += year < 30 ? 2000 : 1900;
    }
    const auto date = chrono::year(year) / month / dayOfMonth;
    if (year < 1000 || month > 12 || dayOfMonth > 31 || !date.ok()) {
        return std::nullopt;
    }
    return daysTo(date) + seconds / secondsInDay;
}

std::optional<WrittenDate> writtenDate(std::string_view text) {
    if (const auto date = plainIsoDate(text)) {
        return date;
    }
    // Browsers add the name of the zone in brackets, after its offset.
    if (text.ends_with(')') && text.find("GMT") < text.find('(')) {
        text = trimmed(text.substr(0, text.find('(')));
    }
    return text.size() < 6 || text.size() > 80 ? std::nullopt : DateScanner(text).scan();
}

std::optional<WrittenDate> monthAndYear(std::string_view text) {
    const std::size_t mark = text.find_first_of("/-.");
    // Programs that took the column for numbers write 415.0 or 4.15E+02.
    if (mark != std::string_view::npos && text[mark] == '.' &&
        (mark > 2 || text.find_first_of("eE") != std::string_view::npos)) {
        const double number = parseNumber(text).value_or(0);
        return number >= 100 && number < 1e6 && number == std::floor(number)
                   ? monthAndYear(std::to_string(std::lround(number)))
                   : std::nullopt;
    }
    if (text.size() < 3 || text.size() > 7) {
        return std::nullopt;
    }
    const std::size_t digits = mark != std::string_view::npos ? text.size() - mark - 1 : text.size() > 4 ? 4 : 2;
    const std::size_t month = wholeNumber(text.substr(0, std::min(mark, text.size() - digits))).value_or(0);
    const auto year = wholeNumber(text.substr(text.size() - digits));
    if (month < 1 || month > 12 || !year || (digits != 2 && !isCalendarYear(static_cast<double>(*year)))) {
        return std::nullopt;
    }
    return WrittenDate{{1, static_cast<int>(month), static_cast<int>(*year)}, DateOrder::DayFirst, digits == 2};
}

bool isNumberOrDate(std::string_view text) {
    return isNumber(text) || writtenDate(text);
}

double dayOfYear(double year) {
    const int whole = static_cast<int>(std::floor(year));
    const double start = daysTo(chrono::year(whole) / 1 / 1);
    return start + (year - whole) * (daysTo(chrono::year(whole + 1) / 1 / 1) - start);
}

double yearOfDay(double day) {
    const int year = static_cast<int>(dateOf(day).year());
    return year + (day - dayOfYear(year)) / (dayOfYear(year + 1) - dayOfYear(year));
}

std::string isoDate(double day) {
    const double seconds = std::round(day * secondsInDay);
    const double midnight = std::floor(seconds / secondsInDay);
    const chrono::year_month_day date = dateOf(midnight);
    const auto time = static_cast<int>(seconds - midnight * secondsInDay);
    const std::string text = fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                                         static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
    return time == 0 ? text : fmt::format("{} {:02}:{:02}:{:02}", text, time / 3600, time / 60 % 60, time % 60);
}

} // namespace sojourn
