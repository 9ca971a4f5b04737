#include "core/records/values/column_profile.hpp"

#include "core/base/text.hpp"
#include "core/records/values/date_text.hpp"
#include "core/records/values/names.hpp"
#include "core/records/values/number_text.hpp"
#include "core/records/values/values.hpp"

#include <algorithm>
#include <unordered_set>

namespace sojourn {

std::string wordsOf(std::string_view header) {
    std::string spaced;
    for (const char c : header) {
        if (c >= 'A' && c <= 'Z' && !spaced.empty() && spaced.back() >= 'a' && spaced.back() <= 'z') {
            spaced += ' '; // As in dateRated.
        }
        spaced += c;
    }
    std::string words = folded(spaced);
    std::replace_if(
        words.begin(), words.end(), [](char c) { return static_cast<unsigned char>(c) < 0x80 && (c < 'a' || c > 'z'); },
        ' ');
    return " " + tidied(words) + " ";
}

std::optional<TimeUnit> unitInHeader(std::string_view header) {
    const ColumnProfile column{.words = wordsOf(header)};
    for (std::size_t i = 0; !isUse(static_cast<TimeUnit>(i)); ++i) {
        const auto unit = static_cast<TimeUnit>(i);
        if (column.says(plural(unit)) || (unit == TimeUnit::Hour && column.says("h hrs"))) {
            return unit;
        }
    }
    return std::nullopt;
}

std::optional<TimeUnit> unitOfLifeIn(std::string_view header) {
    for (auto i = static_cast<std::size_t>(TimeUnit::Mile); i < Keywords<TimeUnit>::words.size(); ++i) {
        const auto unit = static_cast<TimeUnit>(i);
        if (headerSays(header, plural(unit)) || (unit == TimeUnit::Mile && headerSays(header, "mileage mi")) ||
            (unit == TimeUnit::Km && headerSays(header, "kilometres kilometers kms"))) {
            return unit;
        }
    }
    return unitInHeader(header);
}

bool headerSays(std::string_view header, std::string_view any) {
    return ColumnProfile{.words = wordsOf(header)}.says(any);
}

bool ColumnProfile::says(std::string_view any) const {
    const std::vector<std::string> wanted = split(any, ' ');
    return std::any_of(wanted.begin(), wanted.end(),
                       [&](const std::string& word) { return words.find(" " + word + " ") != std::string::npos; });
}

bool namesDates(std::string_view header) {
    const ColumnProfile column{.words = wordsOf(header)};
    const bool moment =
        column.says("date datum fecha timestamp when built installed") || column.words.ends_with(" since ");
    return moment && !unitInHeader(header) && !column.says("age to cycles km miles");
}

bool namesLengths(std::string_view header) {
    const ColumnProfile column{.words = wordsOf(header)};
    return unitInHeader(header) || column.says("age cycles km miles");
}

bool namesTimesOfDay(std::string_view header) {
    const ColumnProfile column{.words = wordsOf(header)};
    return column.says("time clock start begin from zeit uhrzeit heure hora ora tijd") &&
           !column.says("in down repair total spent taken elapsed end");
}

bool namesCensoring(std::string_view header) {
    const ColumnProfile column{.words = wordsOf(header)};
    return column.says("censored censor censoring suspended suspension running survived alive") &&
           !column.says("failed failure");
}

std::vector<ColumnProfile> profileColumns(const RecordTable& table) {
    constexpr std::size_t mostCells = 200'000;
    const std::size_t rows =
        std::min(table.rows().size(), std::max<std::size_t>(mostCells / table.usedColumns().size(), 50));
    const MissingValues missing(table.choices(), MissingValues::Column::Other);
    std::vector<ColumnProfile> profiles;
    for (const std::size_t column : table.usedColumns()) {
        ColumnProfile profile{table.names()[column], wordsOf(table.sheet().text(table.headerRow(), column))};
        std::unordered_set<std::string_view> seen;
        for (const std::size_t row : std::span(table.rows()).first(rows)) {
            if (const std::string_view text = table.sheet().text(row, column); !missing(text)) {
                const auto date = writtenDate(text);
                ++profile.filled;
                profile.numbers += isNumber(text) || writtenHours(text) ? 1 : 0;
                profile.dates += date ? 1 : 0;
                profile.timesOfDay += date && date->seconds != 0 ? 1 : 0;
                seen.insert(text);
            }
        }
        profile.different = seen.size();
        if (profile.filled > 0) {
            profiles.push_back(std::move(profile));
        }
    }
    return profiles;
}

} // namespace sojourn
