#include "core/records/values.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/records/column_profile.hpp"
#include "core/records/date_text.hpp"
#include "core/records/names.hpp"
#include "core/records/number_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

/// Other columns are only asked for a hint, which their first rows give.
constexpr std::size_t rowsForHint = 2000;

/// The cells of one kind: how many, and the first.
struct Sighting {
    std::size_t count = 0;
    std::size_t row = 0;
    std::size_t column = 0;

    void add(std::size_t atRow, std::size_t atColumn) {
        if (count++ == 0) {
            row = atRow;
            column = atColumn;
        }
    }
    explicit operator bool() const { return count > 0; }
    [[nodiscard]] std::string quoted(const RecordTable& table) const {
        return inQuotes(table.sheet().text(row, column));
    }
};

/// The filled cells of the columns, which are in rising order.
template <class Visit>
void forEachCell(const RecordTable& table, std::span<const std::size_t> columns, std::size_t mostRows,
                 const Visit& visit) {
    for (const std::size_t row : std::span(table.rows()).first(std::min(mostRows, table.rows().size()))) {
        for (std::size_t i = 0; i < columns.size() && columns[i] < table.sheet().width(row); ++i) {
            if (const std::string_view text = table.sheet().text(row, columns[i]); !text.empty()) {
                visit(row, columns[i], text);
            }
        }
    }
}

struct NumberSurvey {
    /// Cells that are a number with only that mark, and those that are two different numbers.
    Sighting point, comma, either;
    Sighting percent, aboveOne;
    std::size_t numbers = 0;
    std::size_t others = 0;
};

NumberSurvey surveyNumbers(const RecordTable& table, std::span<const std::size_t> columns, std::size_t mostRows) {
    NumberSurvey survey;
    forEachCell(table, columns, mostRows, [&](std::size_t row, std::size_t column, std::string_view text) {
        const bool stored = table.sheet().isStoredNumber(row, column);
        const bool marked =
            !stored && std::any_of(text.begin(), text.end(), [](char c) { return c == '.' || c == ','; });
        const auto point = writtenNumber(text, DecimalMark::Point);
        const auto comma = marked ? writtenNumber(text, DecimalMark::Comma) : point;
        if (!point && !comma) {
            ++survey.others;
            return;
        }
        ++survey.numbers;
        if (point != comma) {
            (!comma ? survey.point : !point ? survey.comma : survey.either).add(row, column);
        }
        if (text.ends_with('%')) {
            survey.percent.add(row, column);
        } else if (point.value_or(comma.value_or(0)) > 1) {
            survey.aboveOne.add(row, column);
        }
    });
    return survey;
}

/// The mark of the table's columns of numbers, if they agree.
std::optional<DecimalMark> markOfTable(const RecordTable& table) {
    bool point = false;
    bool comma = false;
    for (const std::size_t column : table.usedColumns()) {
        const NumberSurvey survey = surveyNumbers(table, {&column, 1}, rowsForHint);
        if (survey.numbers > 4 * survey.others) {
            point = point || survey.point;
            comma = comma || survey.comma;
        }
    }
    return point == comma ? std::nullopt : std::optional(point ? DecimalMark::Point : DecimalMark::Comma);
}

constexpr std::array allOrders{DateOrder::DayFirst, DateOrder::MonthFirst, DateOrder::YearFirst};

/// Also takes 20200304, which is a number as well.
std::optional<WrittenDate> dateOrCompactDate(std::string_view text) {
    if (text.size() != 8 || !std::all_of(text.begin(), text.end(), isDigit)) {
        return writtenDate(text);
    }
    const auto digits = static_cast<int>(parseNumber(text).value_or(0));
    const WrittenDate date{{digits / 10'000, digits / 100 % 100, digits % 100}, DateOrder::YearFirst};
    const bool possible = date.parts[0] >= 1800 && date.parts[0] < 2200 && date.day(DateOrder::YearFirst);
    return possible ? std::optional(date) : std::nullopt;
}

struct DateSurvey {
    Sighting dates, shortYears;
    std::size_t compact = 0;
    std::size_t numbers = 0;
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
    DateSurvey survey;
    forEachCell(table, columns, mostRows, [&](std::size_t row, std::size_t column, std::string_view text) {
        const auto date = dateOrCompactDate(text);
        if (!date) {
            survey.numbers += isNumber(text) || writtenHours(text) ? 1 : 0;
            return;
        }
        survey.dates.add(row, column);
        survey.compact += text.size() == 8 && std::all_of(text.begin(), text.end(), isDigit) ? 1 : 0;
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
                fmt::format("Choose how dates are written ({}).", listed(options, "or")));
}

} // namespace

Error wrongCell(const RecordTable& table, std::size_t row, std::size_t column, std::string_view isNot,
                std::string remedy) {
    const std::string_view text = table.sheet().text(row, column);
    if (text.starts_with('=')) {
        remedy = "This formula was saved without its value: open the file in a spreadsheet and save it again.";
    } else if (remedy.empty()) {
        remedy = "Correct the cell, or say that this value means no reading (--missing).";
    }
    return {table.place(row, column), fmt::format("{} is not {}.", inQuotes(text), isNot), std::move(remedy)};
}

MissingValues::MissingValues(const ReadingChoices& choices, Column column)
    : words_{"na", "n/a", "n.a.", "n.a",  "#n/a", "#na", "<na>", "#nv", "nan", "nat",     "null", "\\n",
             "nd", "n/d", "n.d.", "k.a.", "-",    "--",  "---",  "—",   "?",   "missing", ".",    "no data"} {
    for (const std::string& given : choices.missing) {
        const auto number = writtenNumber(trimmed(given), DecimalMark::Point);
        if (!number) {
            words_.push_back(folded(given));
        } else if (column == Column::Readings || *number < 0) {
            numbers_.push_back(*number);
        }
    }
    std::sort(words_.begin(), words_.end());
    digitFirst_ = std::any_of(words_.begin(), words_.end(),
                              [](const std::string& word) { return !word.empty() && isDigit(word[0]); });
}

bool MissingValues::operator()(std::string_view text) const {
    if (text.empty()) {
        return true;
    }
    for (const double number : numbers_) {
        if (writtenNumber(text, DecimalMark::Point) == number || writtenNumber(text, DecimalMark::Comma) == number) {
            return true;
        }
    }
    return (digitFirst_ || !isDigit(text[0])) && std::binary_search(words_.begin(), words_.end(), folded(text));
}

NumberReader::NumberReader(const RecordTable& table, std::span<const std::size_t> columns) : table_(&table) {
    const NumberSurvey survey = surveyNumbers(table, columns, table.rows().size());
    const auto mixed = [&](const Sighting& one, const Sighting& other, std::string_view how) {
        const Sighting& rare = one.count < other.count ? one : other;
        const Sighting& usual = one.count < other.count ? other : one;
        return Error(table.place(rare.row, rare.column),
                     fmt::format("{} is not written like {} in row {}: {}.", rare.quoted(table), usual.quoted(table),
                                 table.sheet().rowNumber(usual.row), how),
                     "Write all the numbers of the column alike.");
    };
    if (survey.percent && survey.aboveOne) {
        throw mixed(survey.percent, survey.aboveOne, "only one has a per cent sign");
    }
    const std::optional<Separator> separator = table.sheet().origin.separator;
    if (table.choices().decimal) {
        mark_ = *table.choices().decimal;
    } else if (survey.point && survey.comma) {
        throw mixed(survey.point, survey.comma, "one has a decimal point and the other a decimal comma");
    } else if (survey.point || survey.comma || !survey.either) {
        mark_ = survey.comma ? DecimalMark::Comma : DecimalMark::Point;
    } else if (const auto usual = markOfTable(table)) {
        mark_ = *usual;
    } else {
        // Programs that separate with commas write a decimal point, and one that fixes three decimals does so
        // throughout.
        const std::string_view example = table.sheet().text(survey.either.row, survey.either.column);
        const bool hasPoint = example.find('.') != std::string_view::npos;
        const std::string remedy = "Choose the decimal mark (--decimal point or --decimal comma).";
        if (!hasPoint || separator == Separator::Semicolon ||
            (separator != Separator::Comma && survey.either.count < survey.numbers)) {
            throw Error(table.place(survey.either.row, survey.either.column),
                        fmt::format("The {} in {} could mark decimals or thousands, and no other number settles it.",
                                    hasPoint ? "point" : "comma", inQuotes(example)),
                        remedy);
        }
        warnings_.push_back(fmt::format("The point in numbers such as {} was read as a decimal point. If it marks "
                                        "thousands, choose the decimal comma (--decimal comma).",
                                        inQuotes(example)));
    }
}

std::optional<double> NumberReader::find(std::size_t row, std::size_t column) const {
    const Sheet& sheet = table_->sheet();
    return writtenNumber(sheet.text(row, column), sheet.isStoredNumber(row, column) ? DecimalMark::Point : mark_);
}

double NumberReader::at(std::size_t row, std::size_t column) const {
    if (const auto number = find(row, column)) {
        return *number;
    }
    if (isNumber(table_->sheet().text(row, column))) {
        throw wrongCell(*table_, row, column, fmt::format("a number with a decimal {}", keyword(mark_)),
                        "Correct the cell, or choose the other decimal mark (--decimal).");
    }
    throw wrongCell(*table_, row, column, "a number");
}

TimeReader::TimeReader(const RecordTable& table, std::span<const std::size_t> columns, TimeUnit unit)
    : table_(&table), unit_(unit) {
    const DateSurvey survey = surveyDates(table, columns, table.rows().size());
    // Eight digits are dates only if no other number stands among them.
    const std::size_t doubtful = survey.numbers > 0 ? survey.compact : 0;
    if (survey.dates.count > doubtful) {
        order_ = table.choices().dates ? *table.choices().dates : orderOf(table, survey);
    }
    if (survey.dates.count - doubtful <= survey.numbers + doubtful) {
        warnings_ = numbers_.emplace(table, columns).warnings();
        lookForSerials(columns);
    } else if (survey.shortYears) {
        warnings_.push_back(
            fmt::format("Years of two digits, as in {}, were read as 1930 to 2029.", survey.shortYears.quoted(table)));
    }
}

void TimeReader::lookForSerials(std::span<const std::size_t> columns) {
    const bool named = !columns.empty() && namesDates(table_->names()[columns[0]]);
    Sighting serials;
    bool others = false;
    forEachCell(*table_, columns, named ? table_->rows().size() : rowsForHint,
                [&](std::size_t row, std::size_t column, std::string_view) {
                    if (const auto number = numbers_->find(row, column)) {
                        others = others || *number < 3000 || *number > 80'000;
                        serials.add(row, column);
                    }
                });
    if (!serials || others || (!named && unit_ != TimeUnit::Year)) {
        return;
    }
    serials_ = named;
    const std::string date = isoDate(numbers_->at(serials.row, serials.column) - serialOf1970);
    warnings_.push_back(
        named ? fmt::format("The dates are plain numbers, and were read as a spreadsheet counts days: {} is {}.",
                            serials.quoted(*table_), date)
              : fmt::format("Times such as {} were read as years. If they are not, choose their unit (--unit), or "
                            "format them as dates.",
                            serials.quoted(*table_)));
}

std::optional<double> TimeReader::findDate(std::size_t row, std::size_t column) const {
    if (const auto serial = serials_ ? numbers_->find(row, column) : std::nullopt) {
        return *serial - serialOf1970;
    }
    const auto date = dateOrCompactDate(table_->sheet().text(row, column));
    return date ? date->day(order_) : std::nullopt;
}

double TimeReader::at(std::size_t row, std::size_t column) const {
    const std::string_view text = table_->sheet().text(row, column);
    if (!holdsDates()) {
        const auto hours = text.find(':') == std::string_view::npos ? std::nullopt : writtenHours(text);
        return hours ? *hours * calendarOfDates.factor(TimeUnit::Hour, unit_) : numbers_->at(row, column);
    }
    if (const auto day = findDate(row, column)) {
        return *day;
    }
    const auto date = writtenDate(text);
    constexpr std::array firsts{"day", "month", "year"};
    throw wrongCell(*table_, row, column,
                    date && !date->order
                        ? fmt::format("a date with the {} first", firsts.at(static_cast<std::size_t>(order_)))
                        : "a date",
                    "Write it like the other dates of the column, or as 2024-12-31.");
}

} // namespace sojourn
