#include "core/records/values/date_forms.hpp"

#include "core/records/values/cell_survey.hpp"
#include "core/records/values/column_profile.hpp"
#include "core/records/values/date_text.hpp"
#include "core/records/values/values.hpp"
#include <algorithm>
#include <set>

namespace sojourn {

namespace {

struct MonthSurvey {
    std::size_t filled = 0;
    std::size_t possible = 0;
    std::size_t withStroke = 0;
    std::set<int> shortYears;
};

MonthSurvey surveyMonths(const RecordTable& table, std::span<const std::size_t> columns) {
    const MissingValues missing(table.choices(), MissingValues::Column::Other);
    MonthSurvey survey;
    forEachCell(table, columns, rowsForHint, [&](std::size_t, std::size_t, std::string_view text) {
        survey.filled += missing(text) ? 0 : 1;
        if (const auto date = monthAndYear(text); date && date->shortYear) {
            ++survey.possible;
            survey.withStroke += text.find('/') != std::string_view::npos ? 1 : 0;
            survey.shortYears.insert(date->parts[2]);
        } else if (date && !writtenDate(text) && text.find('.') == std::string_view::npos) {
            ++survey.possible;
        }
    });
    return survey;
}

} // namespace

bool canBeMonthsAndYears(const RecordTable& table, std::span<const std::size_t> columns) {
    const MonthSurvey survey = surveyMonths(table, columns);
    return 4 * survey.possible > survey.filled;
}

bool looksLikeMonthsAndYears(const RecordTable& table, std::span<const std::size_t> columns) {
    const MonthSurvey survey = surveyMonths(table, columns);
    const std::string& header = table.names()[columns.front()];
    const std::set<int>& years = survey.shortYears;
    const bool close = years.size() >= 4 && years.upper_bound(35) == years.lower_bound(70) &&
                       std::any_of(years.begin(), years.end(), [](int year) { return year % 5 != 0; });
    return 2 * survey.withStroke > survey.filled ||
           (20 * survey.possible > 19 * survey.filled &&
            (namesDates(header) || (close && survey.filled >= 30 && !namesLengths(header))));
}

std::optional<HalfConverted> halfConverted(const RecordTable& table, std::span<const std::size_t> columns) {
    Sighting converted;
    std::set<int> days;
    std::size_t leftAsText = 0;
    bool fits = true;
    forEachCell(table, columns, table.rows().size(), [&](std::size_t row, std::size_t column, std::string_view text) {
        const auto date = fits ? writtenDate(text) : std::nullopt;
        if (date && date->order == DateOrder::YearFirst) {
            fits = date->parts[2] <= 12;
            days.insert(date->parts[2]);
            if (date->parts[1] != date->parts[2]) {
                converted.add(row, column);
            }
        } else if (date && !date->order) {
            fits = std::max(date->parts[0], date->parts[1]) > 12;
            ++leftAsText;
        }
    });
    if (!fits || leftAsText == 0 || days.size() < 2 || !converted) {
        return std::nullopt;
    }
    return HalfConverted{converted.row, converted.count >= 8 && leftAsText >= 8 && days.size() >= 4};
}

} // namespace sojourn
