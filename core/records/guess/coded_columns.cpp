#include "core/records/guess/coded_columns.hpp"

#include "core/base/numbers.hpp"
#include "core/records/values/date_forms.hpp"
#include "core/records/values/date_text.hpp"
#include "core/records/values/number_text.hpp"
#include "core/records/values/values.hpp"
#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace sojourn {

namespace {

double momentIn(std::string_view text, double number, bool orMonthAndYear) {
    auto date = orMonthAndYear ? monthAndYear(text) : std::nullopt;
    if (!date && std::isnan(number)) {
        date = writtenDate(text);
    }
    if (!date) {
        return isCalendarYear(number) ? number : undefined;
    }
    // Which number is the day hardly changes the order of inspections.
    const auto day = date->day(DateOrder::DayFirst) ? date->day(DateOrder::DayFirst) : date->day(DateOrder::MonthFirst);
    return day ? yearOfDay(*day) : undefined;
}

CodedColumn coded(const RecordTable& table, std::size_t column, const std::vector<std::size_t>& rows) {
    const MissingValues missing(table.choices(), MissingValues::Column::Other);
    CodedColumn made{{table.names()[column], wordsOf(table.names()[column])}};
    made.monthAndYear = !made.says("id number no nr code") && looksLikeMonthsAndYears(table, {&column, 1});
    made.codes.reserve(rows.size());
    std::unordered_map<std::string_view, int> known;
    for (const std::size_t row : rows) {
        const std::string_view text = table.sheet().text(row, column);
        const auto [entry, isNew] = known.try_emplace(text, -1);
        if (isNew && !missing(text)) {
            entry->second = static_cast<int>(made.texts.size());
            made.texts.push_back(text);
            made.counts.push_back(0);
            made.numbers.push_back(writtenNumber(text, DecimalMark::Point)
                                       .value_or(writtenNumber(text, DecimalMark::Comma).value_or(undefined)));
            made.moments.push_back(momentIn(text, made.numbers.back(), made.monthAndYear));
        }
        made.codes.push_back(entry->second);
        if (entry->second >= 0) {
            ++made.counts[entry->second];
            ++made.filled;
        }
    }
    return made;
}

} // namespace

double CodedColumn::share(const std::vector<double>& values, bool (*holds)(double)) const {
    double count = 0;
    for (std::size_t code = 0; code < values.size(); ++code) {
        count += !std::isnan(values[code]) && (holds == nullptr || holds(values[code]))
                     ? static_cast<double>(counts[code])
                     : 0;
    }
    return count / static_cast<double>(filled);
}

CodedTable codeColumns(const RecordTable& table, const Progress& progress) {
    constexpr std::size_t mostColumns = 200;
    constexpr std::size_t mostCells = 1'500'000;
    constexpr std::size_t mostRows = 100'000;
    const auto columns = std::span(table.usedColumns()).first(std::min(table.usedColumns().size(), mostColumns));
    const RowNames& names = table.sheet().origin.rows;
    std::vector<std::size_t> taken(std::max<std::size_t>(names.files.size(), 1));
    const std::size_t each = std::min(mostCells / columns.size(), mostRows) / taken.size() + 1;
    CodedTable sample;
    std::vector<std::size_t> rows;
    for (const std::size_t row : table.rows()) {
        if (const std::size_t file = names.fileOf(table.sheet().rowNumber(row)); ++taken[file] <= each) {
            rows.push_back(row);
            sample.files.push_back(file);
        }
    }
    for (const std::size_t column : columns) {
        progress.check();
        if (CodedColumn made = coded(table, column, rows); made.filled > 0) {
            sample.columns.push_back(std::move(made));
        }
    }
    return sample;
}

} // namespace sojourn
