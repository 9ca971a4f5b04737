#include "core/base/text.hpp"
#include "core/records/tables/record_table.hpp"
#include "core/records/values/names.hpp"
#include "core/records/values/number_text.hpp"
#include <algorithm>
#include <fmt/core.h>
#include <map>
#include <unordered_map>

namespace sojourn {

namespace {

/// Keeps the rows that have one of the values in the column. A value that no row has is a slip, and is refused.
void keepOnly(std::vector<bool>& kept, const RecordTable& table, std::size_t column,
              const std::vector<std::string>& values) {
    std::unordered_map<std::string_view, bool> wanted;
    std::vector<std::string> found;
    std::vector<bool> met(values.size());
    for (const std::size_t row : table.rows()) {
        const std::string_view text = table.sheet().text(row, column);
        const auto [known, isNew] = wanted.try_emplace(text, false);
        if (isNew) {
            const auto number = writtenNumber(text, DecimalMark::Point);
            for (std::size_t i = 0; i < values.size(); ++i) {
                if (folded(values[i]) == folded(text) ||
                    (number && number == writtenNumber(values[i], DecimalMark::Point))) {
                    known->second = true;
                    met[i] = true;
                }
            }
            found.emplace_back(text);
        }
        kept[row] = kept[row] && known->second;
    }
    if (const auto unmet = std::find(met.begin(), met.end(), false); unmet != met.end()) {
        throw Error(Place::option("--where"),
                    fmt::format("No row has {} in the column {}.", inQuotes(values[unmet - met.begin()]),
                                inQuotes(table.names()[column])),
                    fmt::format("That column holds {}.", listedInQuotes(found, "and", 12)));
    }
}

} // namespace

void RecordTable::filterRows() {
    const RowNames& names = sheet_.origin.rows;
    for (const FileRow& skipped : choices_.skipRows) {
        const auto file = findNamed(names.files, skipped.file);
        const long number = skipped.row + (file ? names.files[*file].offset : 0);
        const auto row = std::partition_point(rows_.begin(), rows_.end(),
                                              [&](std::size_t one) { return sheet_.rowNumber(one) < number; });
        const bool inFile = names.files.empty() || (file && names.fileOf(number) == *file);
        if (!inFile || row == rows_.end() || sheet_.rowNumber(*row) != number) {
            throw Error(Place::option("--skip-row"),
                        fmt::format("Row {}{} is not a row of records.", skipped.row,
                                    skipped.file.empty() ? "" : " of " + inQuotes(skipped.file)),
                        names.files.empty() ? "Give its number as a spreadsheet shows it, once."
                                            : "Give its file too, as in 2015.csv:49.");
        }
        rows_.erase(row);
        setAside_.push_back({number, LeftOut::Reason::OnRequest});
    }
    if (!choices_.where.empty()) {
        std::map<std::size_t, std::vector<std::string>> byColumn;
        for (const RowFilter& filter : choices_.where) {
            byColumn[column(filter.column, "--where")].push_back(filter.value);
        }
        std::vector<bool> kept(sheet_.rowCount(), true);
        for (const auto& [filtered, values] : byColumn) {
            keepOnly(kept, *this, filtered, values);
        }
        std::erase_if(rows_, [&](std::size_t row) { return !kept[row]; });
    }
    if (rows_.empty()) {
        throw Error(Place::option("--where"), "No row is left to read.", "Ask for other values, or for fewer columns.");
    }
}

} // namespace sojourn
