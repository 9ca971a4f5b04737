#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/records/tables/record_table.hpp"
#include "core/records/values/date_text.hpp"
#include "core/records/values/names.hpp"
#include "core/records/values/number_text.hpp"
#include <algorithm>
#include <fmt/core.h>
#include <limits>
#include <map>
#include <numeric>
#include <set>
#include <unordered_map>
#include <utility>

namespace sojourn {

namespace {

using Parts = std::vector<RecordTable::Part>;

std::string yearInName(const std::string& file) {
    std::set<std::string> years;
    for (std::size_t at = 0; at < file.size();) {
        const std::size_t end = std::min(file.find_first_not_of("0123456789", at), file.size());
        // A date such as 20150630 begins with its year.
        const std::string year = end - at == 4 || end - at == 6 || end - at == 8 ? file.substr(at, 4) : "";
        if (isCalendarYear(static_cast<double>(wholeNumber(year).value_or(0)))) {
            years.insert(year);
        }
        at = end + 1;
    }
    if (years.size() != 1) {
        throw Error(Place::inFile(file),
                    years.empty() ? "There is no year in this file's name."
                                  : "There are several years in this file's name.",
                    "Rename it, as in ratings-2015.csv, or choose a column with the date.")
            .mendedBy({"--time"});
    }
    return *years.begin();
}

/// The names of the columns of all the parts, in the order first met.
std::vector<std::string> namesIn(const Parts& parts) {
    std::vector<std::string> names;
    std::set<std::string> known;
    for (const RecordTable::Part& part : parts) {
        for (const std::size_t column : part.table.usedColumns()) {
            if (known.insert(folded(part.table.names()[column])).second) {
                names.push_back(part.table.names()[column]);
            }
        }
    }
    return names;
}

/// What holds for all the files is said once.
std::vector<std::string> warningsOf(const Parts& parts) {
    std::map<std::string, std::vector<std::string>> filesOf;
    for (const RecordTable::Part& part : parts) {
        for (const std::string& warning : part.table.sheet().origin.warnings) {
            filesOf[warning].push_back(part.file);
        }
    }
    std::vector<std::string> warnings;
    warnings.reserve(filesOf.size());
    for (const auto& [warning, files] : filesOf) {
        warnings.push_back(files.size() == parts.size() ? warning
                                                        : fmt::format("{}: {}", listedInQuotes(files), warning));
    }
    return warnings;
}

/// Twins within one file are different records, so a file repeats only as many as an earlier one had.
class Repeats {
public:
    bool isRepeat(const Sheet& sheet, std::size_t row, std::size_t file) {
        std::string key;
        for (std::size_t column = 0; column < sheet.width(row); ++column) {
            key.append(sheet.text(row, column)).push_back('\0');
        }
        Count& count = counts_[key];
        if (std::exchange(count.file, file) != file) {
            count.earlier = std::max(count.earlier, std::exchange(count.here, 0));
        }
        return ++count.here <= count.earlier;
    }

private:
    struct Count {
        std::size_t file = 0;
        std::size_t earlier = 0;
        std::size_t here = 0;
    };
    std::unordered_map<std::string, Count> counts_;
};

/// Adds the rows under the part's header, each with the year if there is one. `rows` gains those that are records.
void append(Sheet& sheet, std::vector<std::uint32_t>& rows, const RecordTable& part,
            const std::vector<std::string>& names, const std::string& year, long offset) {
    std::vector<std::optional<std::size_t>> sources;
    sources.reserve(names.size());
    for (const std::string& name : names) {
        sources.push_back(findName(part.names(), name));
    }
    auto record = part.rows().begin();
    for (std::size_t row = part.headerRow() + 1; row < part.sheet().rowCount(); ++row) {
        for (const std::optional<std::size_t>& source : sources) {
            source ? sheet.addCopyOf(part.sheet(), row, *source) : sheet.addCell({});
        }
        if (!year.empty()) {
            sheet.addCell(year, true);
        }
        const std::size_t added = sheet.rowCount();
        sheet.endRow(offset + part.sheet().rowNumber(row));
        if (record != part.rows().end() && *record == row) {
            ++record;
            if (sheet.rowCount() > added) {
                rows.push_back(static_cast<std::uint32_t>(added));
            }
        }
    }
}

} // namespace

RecordTable RecordTable::stacked(Parts parts, ReadingChoices choices, bool dropRepeats) {
    const std::vector<std::string> names = namesIn(parts);
    RecordTable whole;
    whole.choices_ = std::move(choices);
    whole.names_ = names;
    if (whole.choices_.yearFromName) {
        whole.names_.emplace_back(yearOfFile);
    }
    whole.used_.resize(whole.names_.size());
    std::iota(whole.used_.begin(), whole.used_.end(), 0);

    Sheet& sheet = whole.sheet_;
    const RecordTable& first = parts.front().table;
    sheet.origin = first.sheet().origin;
    sheet.origin.warnings = warningsOf(parts);
    std::size_t rows = 0;
    std::size_t bytes = 0;
    for (const Part& part : parts) {
        rows += part.table.sheet().rowCount();
        bytes += part.table.sheet().textSize();
    }
    sheet.reserve(rows, rows * whole.names_.size(), bytes + 4 * rows);
    for (const std::string& name : whole.names_) {
        sheet.addCell(name);
    }
    sheet.endRow(first.sheet().rowNumber(first.headerRow()));

    Repeats repeats;
    long offset = 0;
    for (std::size_t file = 0; file < parts.size(); ++file) {
        const RecordTable part = std::move(parts[file].table);
        const long last = part.sheet().rowNumber(part.sheet().rowCount() - 1);
        if (offset + last > std::numeric_limits<std::int32_t>::max()) {
            throw tablePastLimit(limits::recordRows, "rows");
        }
        if (parts.size() > 1) {
            sheet.origin.rows.files.push_back({parts[file].file, offset});
        }
        std::vector<std::uint32_t> records;
        append(sheet, records, part, names, whole.choices_.yearFromName ? yearInName(parts[file].file) : "", offset);
        for (const LeftOut& aside : part.setAside()) {
            whole.setAside_.push_back({offset + aside.row, aside.reason});
        }
        for (const std::uint32_t row : records) {
            if (dropRepeats && repeats.isRepeat(sheet, row, file)) {
                whole.setAside_.push_back({sheet.rowNumber(row), LeftOut::Reason::Repeated});
            } else {
                whole.rows_.push_back(row);
            }
        }
        offset += last;
    }
    whole.filterRows();
    return whole;
}

} // namespace sojourn
