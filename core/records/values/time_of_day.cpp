#include "core/records/values/time_of_day.hpp"

#include "core/base/text.hpp"
#include "core/records/values/cell_survey.hpp"
#include "core/records/values/column_profile.hpp"
#include "core/records/values/date_text.hpp"
#include "core/records/values/number_text.hpp"
#include "core/records/values/values.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sojourn {
namespace {

/// Such as 7:30, 7:30 PM or 0730.
std::optional<double> timeOfDay(std::string_view text) {
    if (const auto digits = wholeNumber(text)) {
        const std::size_t hours = *digits / 100;
        const std::size_t minutes = *digits % 100;
        return hours <= 24 && minutes < 60 ? std::optional(static_cast<double>(60 * hours + minutes) / 1440)
                                           : std::nullopt;
    }
    const auto moment = text.find(':') == text.npos ? std::nullopt : writtenDate(fmt::format("1970-01-01 {}", text));
    return moment ? moment->day(DateOrder::YearFirst) : std::nullopt;
}

template <class Holds>
bool mostly(const RecordTable& table, std::size_t column, const Holds& holds) {
    long lead = 0;
    forEachCell(table, {&column, 1}, rowsForHint,
                [&](std::size_t, std::size_t, std::string_view text) { lead += holds(text) ? 1 : -4; });
    return lead > 0;
}

bool holdsDatesAlone(const RecordTable& table, std::size_t column) {
    return mostly(table, column, [](std::string_view text) {
        const auto date = writtenDate(text);
        return date && date->seconds == 0;
    });
}

/// Digits alone are a time of day only under a header that says so, and if one such as 0730 shows that they are no
/// count.
bool holdsTimesOfDay(const RecordTable& table, std::size_t column) {
    bool padded = false;
    forEachCell(table, {&column, 1}, rowsForHint, [&](std::size_t, std::size_t, std::string_view text) {
        padded = padded || (text.size() == 4 && text[0] == '0');
    });
    const bool digitsServe = padded && namesTimesOfDay(table.names()[column]);
    return mostly(table, column,
                  [&](std::string_view text) { return (digitsServe || !wholeNumber(text)) && timeOfDay(text); });
}

std::vector<std::size_t> columnsThat(const RecordTable& table, bool (*hold)(const RecordTable&, std::size_t)) {
    std::vector<std::size_t> columns = table.usedColumns();
    std::erase_if(columns, [&](std::size_t column) { return !hold(table, column); });
    return columns;
}

/// The `beside` one if that is among them, or else the only one.
std::optional<std::size_t> partnerAmong(const std::vector<std::size_t>& columns, std::size_t beside) {
    if (std::find(columns.begin(), columns.end(), beside) != columns.end()) {
        return beside;
    }
    return columns.size() == 1 ? std::optional(columns.front()) : std::nullopt;
}

MomentColumns paired(const RecordTable& table, std::size_t date, std::size_t clock) {
    return {date,
            clock,
            {fmt::format("Each moment was read as the date in {} with the time of day in {}.",
                         inQuotes(table.names()[date]), inQuotes(table.names()[clock]))}};
}

} // namespace

MomentColumns momentColumns(const RecordTable& table, std::size_t chosen) {
    if (holdsTimesOfDay(table, chosen)) {
        const std::vector<std::size_t> dates = columnsThat(table, holdsDatesAlone);
        if (const auto date = partnerAmong(dates, chosen - 1)) {
            return paired(table, *date, chosen);
        }
        if (!dates.empty()) {
            throw Error(Place::cell(0, table.names()[chosen]),
                        "These are times of day, and several columns could hold their dates.",
                        "Move the column of their dates just to the left of them.");
        }
    } else if (holdsDatesAlone(table, chosen)) {
        const std::vector<std::size_t> clocks = columnsThat(table, holdsTimesOfDay);
        // Without such a header, 0:45 beside a date may be a duration.
        std::vector<std::size_t> named = clocks;
        std::erase_if(named, [&](std::size_t column) { return !namesTimesOfDay(table.names()[column]); });
        if (const auto clock = partnerAmong(named, chosen + 1)) {
            return paired(table, chosen, *clock);
        }
        if (!clocks.empty()) {
            return {chosen,
                    std::nullopt,
                    {fmt::format("Only the dates were read. If {} holds their times of day, choose that as the time{}.",
                                 inQuotes(table.names()[clocks.front()]), optionHint("--time"))}};
        }
    }
    return {chosen};
}

double timeOfDayAt(const RecordTable& table, std::size_t row, std::size_t column) {
    if (const auto time = timeOfDay(table.sheet().text(row, column))) {
        return *time;
    }
    throw wrongCell(table, row, column, "a time of day", "Write it like 07:30.");
}

} // namespace sojourn
