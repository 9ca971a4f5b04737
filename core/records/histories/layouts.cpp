#include "core/records/histories/layouts.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/records/values/column_profile.hpp"
#include "core/records/values/date_text.hpp"
#include "core/records/values/names.hpp"
#include "core/records/values/number_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace sojourn {
namespace {

/// The year in a header, and the words round it.
std::optional<std::pair<double, std::string>> yearIn(std::string_view header) {
    header = header.substr(0, header.find_last_not_of('*') + 1); // The mark of a footnote.
    for (const DecimalMark mark : {DecimalMark::Point, DecimalMark::Comma}) {
        if (const auto number = writtenNumber(header, mark); number && isCalendarYear(*number)) {
            return std::pair(*number, std::string());
        }
    }
    const std::size_t start = header.find_first_of("0123456789");
    if (start == std::string_view::npos || header.find_last_of("0123456789") != start + 3) {
        return std::nullopt;
    }
    const auto year = parseNumber(header.substr(start, 4));
    if (!year || !isCalendarYear(*year)) {
        return std::nullopt;
    }
    return std::pair(*year, folded(header.substr(0, start)) + "#" + folded(header.substr(start + 4)));
}

/// The first year of a financial year such as 2018/19 or 2018-2019.
std::optional<double> financialYearIn(std::string_view header) {
    const std::size_t mark = header.find_first_of("/-");
    const auto first = mark == 4 ? wholeNumber(header.substr(0, mark)) : std::nullopt;
    if (!first || !isCalendarYear(static_cast<double>(*first))) {
        return std::nullopt;
    }
    const auto second = wholeNumber(header.substr(mark + 1));
    return second == *first + 1 || second == (*first + 1) % 100 ? std::optional<double>(*first) : std::nullopt;
}

/// The year, with its fraction, of a date whose order shows or was chosen.
std::optional<double> yearOfDateIn(std::string_view header, std::optional<DateOrder> chosen) {
    const DateOrder order = chosen.value_or(DateOrder::MonthYear);
    const auto date = writtenDate(header);
    const auto day = date && (date->order || order != DateOrder::MonthYear) ? date->day(order) : std::nullopt;
    return day && isCalendarYear(yearOfDay(*day)) ? std::optional(yearOfDay(*day)) : std::nullopt;
}

/// Names the columns that were passed over although their year has no other.
void warnOfOtherYears(const RecordTable& table, const RecordChoices& choices, InspectionColumns& columns) {
    std::vector<std::string> used = choices.covariates;
    used.insert(used.end(), {choices.id, choices.built});
    used.insert(used.end(), choices.repaired.begin(), choices.repaired.end());
    std::vector<std::string> passed;
    for (const std::size_t column : table.usedColumns()) {
        const auto year = yearIn(table.sheet().text(table.headerRow(), column));
        const auto sameYear = [&](double taken) { return std::floor(taken) == std::floor(year->first); };
        if (year && std::none_of(columns.years.begin(), columns.years.end(), sameYear) &&
            !findName(used, table.names()[column])) {
            passed.push_back(table.names()[column]);
        }
    }
    if (!passed.empty()) {
        columns.warnings.push_back(fmt::format(
            "{} {} not read, being headed unlike {}. Head all the columns of readings alike.", listedInQuotes(passed),
            passed.size() == 1 ? "was" : "were", inQuotes(table.names()[columns.readings.front()])));
    }
}

InspectionColumns pairColumns(const RecordTable& table, const RecordChoices& choices) {
    table.checkHeader();
    const std::vector<std::size_t>& used = table.usedColumns();
    InspectionColumns columns{.id = choices.id.empty() ? used.front() : table.column(choices.id, "--id")};
    std::vector<std::size_t> others;
    for (const std::string& name : choices.covariates) {
        others.push_back(table.column(name, "--covariate"));
    }
    if (!choices.built.empty()) {
        others.push_back(table.column(choices.built, "--built"));
    }
    for (const std::string& name : choices.moreIds) {
        others.push_back(table.column(name, "--id"));
    }
    for (const std::string& name : choices.repaired) {
        others.push_back(table.column(name, "--repaired"));
    }
    std::set<std::string> ofWords;
    for (const ColumnProfile& profile : profileColumns(table)) {
        if (profile.numbers + profile.dates == 0) {
            ofWords.insert(profile.name);
        }
    }
    for (const std::size_t column : used) {
        // Where a time is due, a column of words holds remarks.
        const bool remarks = columns.times.size() == columns.readings.size() && ofWords.contains(table.names()[column]);
        if (column > *columns.id && !remarks && std::find(others.begin(), others.end(), column) == others.end()) {
            (columns.times.size() == columns.readings.size() ? columns.times : columns.readings).push_back(column);
        }
    }
    if (columns.times.empty() || columns.times.size() != columns.readings.size()) {
        throw Error(
            Place::option("--layout"),
            fmt::format("{} the id, which do not make pairs of a time and a state.",
                        counted(columns.times.size() + columns.readings.size(), "column follows", "columns follow")),
            "Move other columns to the left of the id, or choose another layout.");
    }
    return columns;
}

} // namespace

InspectionColumns yearColumns(const RecordTable& table) {
    std::map<std::string, InspectionColumns> byWording;
    for (const std::size_t column : table.usedColumns()) {
        const auto add = [&](const std::string& wording, std::optional<double> year) {
            if (year) {
                byWording[wording].years.push_back(*year);
                byWording[wording].readings.push_back(column);
            }
        };
        // 2010-11 is a financial year or a month, whichever more of the headers can be.
        const std::string_view header = table.sheet().text(table.headerRow(), column);
        add("#/#", financialYearIn(header));
        add("date", yearOfDateIn(header, table.choices().dates));
        if (const auto year = yearIn(header)) {
            add(year->second, year->first);
        }
    }
    InspectionColumns most;
    for (const auto& [wording, columns] : byWording) {
        const bool bare = wording.empty() && columns.years.size() > 1;
        if (bare || columns.years.size() > most.years.size() ||
            (columns.years.size() == most.years.size() && columns.readings[0] < most.readings[0])) {
            most = columns;
        }
        if (bare) {
            break;
        }
    }
    return most;
}

InspectionColumns inspectionColumns(const RecordTable& table, const RecordChoices& choices) {
    if (choices.layout == RecordLayout::Pairs) {
        return pairColumns(table, choices);
    }
    const auto id = choices.layout == RecordLayout::Years && choices.id.empty()
                        ? std::nullopt
                        : std::optional(table.column(choices.id, "--id"));
    if (choices.layout == RecordLayout::Rows) {
        InspectionColumns columns{
            id, {table.column(choices.time, "--time")}, {}, {table.column(choices.state, "--state")}};
        if (id == columns.times[0] || id == columns.readings[0] || columns.times == columns.readings) {
            throw Error({}, "One column is chosen for two of the asset, the time and the state.",
                        "Choose a different column for each.");
        }
        table.checkWidths();
        return columns;
    }
    InspectionColumns columns = yearColumns(table);
    if (columns.years.size() < (choices.built.empty() ? 2U : 1U)) {
        throw Error(Place::option("--layout"),
                    fmt::format("Fewer than two columns in row {} are headed by a year.",
                                table.sheet().rowNumber(table.headerRow())),
                    "Head each column of readings with its year, such as 2019, or choose another row for the header "
                    "or another layout.")
            .mendedBy({"--header-row", "--layout"});
    }
    table.checkWidths();
    columns.id = id;
    warnOfOtherYears(table, choices, columns);
    return columns;
}

} // namespace sojourn
