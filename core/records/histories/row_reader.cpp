#include "core/records/histories/row_reader.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/records/values/date_text.hpp"
#include <fmt/core.h>

namespace sojourn {

RowReader::RowReader(const RecordTable& table, const RecordChoices& choices, const std::string& timeOption)
    : noReading(table.choices(), MissingValues::Column::Readings),
      noTime(table.choices(), MissingValues::Column::Other), timeColumn(table.column(choices.time, timeOption)),
      times(table, timeColumn, choices.unit), table_(table), notes_{table.setAside(), table.sheet().origin.warnings} {
    table.checkWidths();
    warn(times.warnings());
}

void RowReader::warn(const std::vector<std::string>& more) {
    notes_.warnings.insert(notes_.warnings.end(), more.begin(), more.end());
}

bool RowReader::keep(std::size_t row, bool usable, LeftOut::Reason otherwise) {
    if (!usable) {
        notes_.leftOut.push_back({table_.sheet().rowNumber(row), otherwise});
    }
    return usable;
}

bool RowReader::timed(std::size_t row) {
    return keep(row, !noTime(table_.sheet().text(row, timeColumn)), LeftOut::Reason::NoTime);
}

bool RowReader::ownCell(std::size_t row, std::size_t column) {
    return keep(row, !table_.sheet().isMergedCopy(row, column), LeftOut::Reason::Merged);
}

void RowReader::forEachRow(const std::function<void(std::size_t row)>& read) {
    for (const std::size_t row : table_.rows()) {
        try {
            read(row);
        } catch (const Error& error) {
            rethrowUnlessSkipped(table_, error);
            keep(row, false, LeftOut::Reason::Unreadable);
        }
    }
}

ReadingNotes RowReader::finish(std::size_t used) {
    sortByRow(notes_.leftOut);
    checkUnreadable(notes_.leftOut, table_.rows().size(), table_.sheet().origin.rows);
    const std::vector<std::string> summary = summarise(notes_.leftOut, table_.sheet().origin.rows);
    if (used == 0) {
        throw Error({}, "No row can be used. " + joined(summary, " "), "Check the choice of columns.");
    }
    warn(summary);
    return std::move(notes_);
}

void requireAges(const RecordTable& table, const TimeReader& times, std::size_t column) {
    if (times.holdsDates()) {
        throw Error(Place::cell(0, table.names()[column]), "This column holds dates, and ages are needed.",
                    "Add a column with the time since each asset was new, and choose that.");
    }
}

double typedMoment(const std::string& text, bool dated, const std::string& option) {
    const auto date = dated ? writtenDate(trimmed(text)) : std::nullopt;
    const auto moment = !dated                ? parseNumber(trimmed(text))
                        : date && date->order ? date->day(*date->order)
                                              : std::nullopt;
    if (!moment) {
        throw Error(Place::option(option),
                    fmt::format("{} is not {}, as the records' times are.", inQuotes(text),
                                dated ? "a date with the year first" : "a number"),
                    dated ? "Write it like 2024-12-31 or 2024-12-31 18:00." : "Write it like 730.");
    }
    return *moment;
}

} // namespace sojourn
