#include "core/records/values/time_reader.hpp"

#include "core/base/numbers.hpp"
#include "core/records/values/cell_survey.hpp"
#include "core/records/values/column_profile.hpp"
#include "core/records/values/date_text.hpp"
#include "core/records/values/number_text.hpp"

#include <fmt/core.h>

#include "core/records/values/date_forms.hpp"
#include <algorithm>

namespace sojourn {
namespace {

constexpr std::array allOrders{DateOrder::DayFirst, DateOrder::MonthFirst, DateOrder::YearFirst};

/// 20200304, 03.2020 or 3.2020, which are numbers as well.
std::optional<WrittenDate> compactDate(std::string_view text) {
    const auto part = [&](std::size_t at, std::size_t length) {
        return static_cast<int>(wholeNumber(text.substr(at, length)).value_or(0));
    };
    WrittenDate date{.order = DateOrder::YearFirst};
    if (text.size() == 8) {
        date.parts = {part(0, 4), part(4, 2), part(6, 2)};
    } else if ((text.size() == 6 || text.size() == 7) && text[text.size() - 5] == '.') {
        date.parts = {part(text.size() - 4, 4), part(0, text.size() - 5), 1};
    }
    const bool possible = date.parts[0] >= 1800 && date.parts[0] < 2200 && date.day(DateOrder::YearFirst);
    return possible ? std::optional(date) : std::nullopt;
}

/// What databases and spreadsheets write for no date, or a slip in the century.
bool isUnlikely(const WrittenDate& date) {
    const int year = std::max(date.parts[0], date.parts[2]);
    if (year != 1899 && year != 1900) {
        return !date.shortYear && (year < 1760 || year > 2150);
    }
    const auto day = date.day(DateOrder::DayFirst) ? date.day(DateOrder::DayFirst) : date.day(DateOrder::MonthFirst);
    return day && *day >= -serialOf1970 && *day < 3 - serialOf1970;
}

struct DateSurvey {
    Sighting dates, shortYears, unlikely;
    std::size_t compact = 0;
    std::size_t numbers = 0;
    /// Whether any is such as 12:30.
    bool clocks = false;
    /// For each order, the dates that it cannot read but another can.
    std::array<Sighting, 3> against;
    /// The dates that two orders read differently: day and month first, and year first against either.
    Sighting dayOrMonth, yearOrDay;

    /// The orders that read most of the dates.
    [[nodiscard]] std::vector<DateOrder> bestOrders() const {
        const std::size_t least = std::min({against[0].count, against[1].count, against[2].count});
        std::vector<DateOrder> best;
        std::copy_if(allOrders.begin(), allOrders.end(), std::back_inserter(best),
                     [&](DateOrder order) { return against.at(static_cast<std::size_t>(order)).count == least; });
        return best;
    }
};

DateSurvey surveyDates(const RecordTable& table, std::span<const std::size_t> columns, std::size_t mostRows) {
    const MissingValues missing(table.choices(), MissingValues::Column::Other);
    DateSurvey survey;
    forEachCell(table, columns, mostRows, [&](std::size_t row, std::size_t column, std::string_view text) {
        // A month and a year, as in 2024.03, is the only date with one point.
        if (const std::size_t point = text.find('.'); point != 4 && point + 5 != text.size() && isPlainDecimal(text)) {
            ++survey.numbers;
            return;
        }
        const auto compact = compactDate(text);
        const auto date = compact ? compact : writtenDate(text);
        if (!date) {
            survey.numbers += isNumber(text) || writtenHours(text) ? 1 : 0;
            survey.clocks = survey.clocks || text.find(':') != text.npos;
            return;
        }
        survey.dates.add(row, column);
        survey.compact += compact ? 1 : 0;
        if (isUnlikely(*date) && !missing(text)) {
            survey.unlikely.add(row, column);
        }
        if (date->shortYear) {
            survey.shortYears.add(row, column);
        }
        if (date->order) {
            return;
        }
        const std::array days{date->day(allOrders[0]), date->day(allOrders[1]), date->day(allOrders[2])};
        for (std::size_t i = 0; i < days.size(); ++i) {
            if (!days.at(i) && (days[0] || days[1] || days[2])) {
                survey.against.at(i).add(row, column);
            }
        }
        if (days[0] && days[1] && days[0] != days[1]) {
            survey.dayOrMonth.add(row, column);
        }
        if (days[2] && days[2] != (days[0] ? days[0] : days[1])) {
            survey.yearOrDay.add(row, column);
        }
    });
    return survey;
}

DateOrder orderOf(const RecordTable& table, const DateSurvey& survey) {
    std::vector<DateOrder> orders = survey.bestOrders();
    const bool yearOpen = orders.size() > 1 && orders.back() == DateOrder::YearFirst && survey.yearOrDay;
    const bool dayOpen = orders.size() > 1 && orders[1] == DateOrder::MonthFirst && survey.dayOrMonth;
    if (!yearOpen && !dayOpen) {
        return orders.front();
    }
    for (const std::size_t column : table.usedColumns()) {
        const DateSurvey other = surveyDates(table, {&column, 1}, rowsForHint);
        const std::vector<DateOrder> hint = other.bestOrders();
        if (hint.size() == 1 && other.dates.count > other.numbers && !other.shortYears &&
            !other.against.at(static_cast<std::size_t>(hint[0])) &&
            std::find(orders.begin(), orders.end(), hint[0]) != orders.end()) {
            return hint[0];
        }
    }
    const Sighting& example = dayOpen ? survey.dayOrMonth : survey.yearOrDay;
    std::vector<std::string> options(orders.size());
    std::transform(orders.begin(), orders.end(), options.begin(),
                   [](DateOrder order) { return fmt::format("--dates {}", keyword(order)); });
    throw Error(table.place(example.row, example.column),
                fmt::format("The day and the {} cannot be told apart in {}, and no other date settles it.",
                            dayOpen ? "month" : "year", example.quoted(table)),
                "Choose how dates are written.")
        .mendedBy(options);
}

} // namespace

TimeReader::TimeReader(const RecordTable& table, std::span<const std::size_t> columns, TimeUnit unit)
    : table_(&table), unit_(unit) {
    const std::optional<DateOrder> chosen = table.choices().dates;
    monthAndYear_ = chosen == DateOrder::MonthYear && canBeMonthsAndYears(table, columns);
    if (monthAndYear_) {
        return;
    }
    if (!columns.empty() && looksLikeMonthsAndYears(table, columns) &&
        (unit == TimeUnit::Year || namesDates(table.names()[columns[0]]))) {
        throw Error(Place::cell(0, table.names()[columns[0]]),
                    "These times look like a month and a year, as 4/15 and 415 are April 2015.",
                    "If they are, choose that form of date. If they are ages, say so in their header.")
            .mendedBy({"--dates month-year"});
    }
    const DateSurvey survey = surveyDates(table, columns, table.rows().size());
    // Those that are numbers as well are dates only if no other number stands among them, and the
    // header does not speak of a length of time.
    const std::string header = columns.empty() ? "" : table.names()[columns[0]];
    const std::size_t doubtful = survey.numbers > 0 || namesLengths(header) ? survey.compact : 0;
    if (survey.dates.count > doubtful) {
        order_ = chosen && chosen != DateOrder::MonthYear ? *chosen : orderOf(table, survey);
    }
    if (survey.dates.count - doubtful <= survey.numbers + doubtful) {
        warnings_ = numbers_.emplace(table, columns).warnings();
        lookForSerials(columns);
        if (const auto named = unitInHeader(header); named && named != unit && !survey.clocks) {
            warnings_.push_back(fmt::format("The numbers in {} were read as {}. If they are {}, choose that unit{}.",
                                            inQuotes(header), plural(unit), plural(*named), optionHint("--unit")));
        }
        return;
    }
    if (survey.compact == survey.dates.count && !namesDates(header)) {
        warnings_.push_back(
            fmt::format("Numbers such as {} were read as dates. If they are ages, say so in their header.",
                        survey.dates.quoted(table)));
    }
    if (survey.against[0] || survey.against[1]) {
        lookForSwaps(columns);
    }
    if (survey.unlikely) {
        warnings_.push_back(fmt::format(
            "The date {} in row {} is unlikely, and was read as it stands. Correct it, or say that it means no "
            "reading{}.",
            survey.unlikely.quoted(table), table.sheet().rowName(survey.unlikely.row), optionHint("--missing")));
    }
    if (survey.shortYears) {
        warnings_.push_back(
            fmt::format("Years of two digits, as in {}, were read as 1930 to 2029.", survey.shortYears.quoted(table)));
    }
}

void TimeReader::lookForSwaps(std::span<const std::size_t> columns) {
    if (const std::optional<HalfConverted> found = halfConverted(*table_, columns)) {
        swapped_ = found->certain;
        warnings_.push_back(fmt::format(
            "A spreadsheet seems to have swapped the day and the month wherever the day was 12 or less, as in row {}, "
            "and left the other dates as text. {} To be sure, export the records again with the dates as text.",
            table_->sheet().rowName(found->row),
            swapped_ ? "Those were swapped back." : "They were read as they stand."));
    }
}

void TimeReader::lookForSerials(std::span<const std::size_t> columns) {
    const bool named = !columns.empty() && namesDates(table_->names()[columns[0]]);
    Sighting serials;
    bool others = false;
    bool years = false;
    forEachCell(*table_, columns, named ? table_->rows().size() : rowsForHint,
                [&](std::size_t row, std::size_t column, std::string_view) {
                    if (const auto number = numbers_->find(row, column)) {
                        others = others || *number < 3000 || *number > 80'000;
                        years = years || isCalendarYear(*number);
                        serials.add(row, column);
                    }
                });
    if (named && others && !years) {
        warnings_.push_back(fmt::format("The column {} has plain numbers such as {}, which were read as times in {} "
                                        "and not as dates.",
                                        inQuotes(table_->names()[columns[0]]), serials.quoted(*table_), plural(unit_)));
    }
    if (!serials || others || (!named && unit_ != TimeUnit::Year)) {
        return;
    }
    serials_ = named;
    const std::string date = isoDate(numbers_->at(serials.row, serials.column) - serialOf1970);
    warnings_.push_back(
        named ? fmt::format("The dates are plain numbers, and were read as a spreadsheet counts days: {} is {}.",
                            serials.quoted(*table_), date)
              : fmt::format("Times such as {} were read as years. If they are not, choose their unit{}, or "
                            "format them as dates.",
                            serials.quoted(*table_), optionHint("--unit")));
}

std::optional<double> TimeReader::findDate(std::size_t row, std::size_t column) const {
    if (const auto serial = serials_ ? numbers_->find(row, column) : std::nullopt) {
        return *serial - serialOf1970;
    }
    const std::string_view text = table_->sheet().text(row, column);
    const auto compact = compactDate(text);
    auto date = monthAndYear_ ? monthAndYear(text) : std::nullopt;
    if (!date) {
        date = compact ? compact : writtenDate(text);
    }
    if (date && swapped_ && date->order == DateOrder::YearFirst) {
        std::swap(date->parts[1], date->parts[2]);
    }
    // Among months and years, nothing says which number of 3/4/15 is the day.
    return date && (date->order || !monthAndYear_) ? date->day(order_) : std::nullopt;
}

double TimeReader::at(std::size_t row, std::size_t column) const {
    const std::string_view text = table_->sheet().text(row, column);
    if (!holdsDates()) {
        const auto hours = text.find(':') == std::string_view::npos ? std::nullopt : writtenHours(text);
        if (hours) {
            return *hours * calendarOfDates.factor(TimeUnit::Hour, unit_);
        }
        if (const auto number = numbers_->find(row, column)) {
            return *number;
        }
        if (namesDates(table_->names()[column]) && !isNumberOrDate(text)) {
            throw wrongCell(*table_, row, column, "a date or a number",
                            "Write it like 2024-12-31, or say that this value means no reading.")
                .mendedBy({"--missing", "--skip-unreadable"});
        }
        return numbers_->at(row, column);
    }
    if (const auto day = findDate(row, column)) {
        return *day;
    }
    const auto date = writtenDate(text);
    constexpr std::array firsts{"day", "month", "year"};
    throw wrongCell(
        *table_, row, column,
        monthAndYear_          ? "a month and a year"
        : date && !date->order ? fmt::format("a date with the {} first", firsts.at(static_cast<std::size_t>(order_)))
                               : "a date",
        "Write it like the other dates of the column, or as 2024-12-31, or leave out the rows that cannot be read.")
        .mendedBy({"--skip-unreadable"});
}

} // namespace sojourn
