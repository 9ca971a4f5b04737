#include "core/base/parallel.hpp"
#include "core/base/text.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/records/values/names.hpp"
#include <algorithm>
#include <fmt/core.h>

namespace sojourn {

namespace {

Expected expectedOf(const ReadingChoices& reading, const RecordChoices& choices) {
    Expected expected{choices.covariates, choices.states};
    std::vector<std::string>& columns = expected.columns;
    columns.insert(columns.end(), {choices.id, choices.time, choices.state, choices.built, choices.event, choices.entry,
                                   choices.machine.count, choices.machine.start, choices.machine.after,
                                   choices.machine.cost, choices.machine.downtime});
    columns.insert(columns.end(), choices.moreIds.begin(), choices.moreIds.end());
    for (const RowFilter& filter : reading.where) {
        columns.push_back(filter.column);
    }
    std::erase(columns, "");
    std::erase(columns, yearOfFile);
    return expected;
}

/// The columns without which a row says nothing.
std::vector<std::string> neededColumns(const RecordsSettings& records) {
    const RecordChoices& choices = records.choices;
    std::vector<std::string> needed = choices.moreIds;
    if (records.kind == RecordKind::Inspections || records.kind == RecordKind::Log ||
        records.kind == RecordKind::Repairs) {
        needed.push_back(choices.id);
    }
    if (records.kind == RecordKind::Lifetimes) {
        needed.insert(needed.end(), {choices.time, choices.event, choices.entry, choices.machine.count,
                                     choices.machine.start, choices.machine.after});
    } else if (records.kind != RecordKind::Inspections || choices.layout == RecordLayout::Rows) {
        needed.insert(needed.end(), {choices.time, choices.state});
    }
    std::erase(needed, "");
    std::erase(needed, yearOfFile);
    return needed;
}

/// A file that calls a column something else would otherwise lose all its rows.
void checkColumns(const std::vector<RecordTable::Part>& parts, const std::vector<std::string>& needed) {
    for (const std::string& name : needed) {
        const auto has = [&](const RecordTable::Part& part) { return findName(part.table.names(), name).has_value(); };
        const auto with = std::find_if(parts.begin(), parts.end(), has);
        const auto without = std::find_if_not(parts.begin(), parts.end(), has);
        if (with != parts.end() && without != parts.end()) {
            throw Error(Place::inFile(without->file),
                        fmt::format("There is no column {}, which {} has.", inQuotes(name), inQuotes(with->file)),
                        fmt::format("Head it alike in all the files. This one has {}.",
                                    listedInQuotes(without->table.names(), "and", 20)));
        }
    }
}

} // namespace

RecordTable openRecords(std::string_view bytes, const ReadingChoices& reading, const RecordChoices& choices,
                        const Progress& progress) {
    const Expected expected = expectedOf(reading, choices);
    return RecordTable(readSheet(bytes, reading, progress, expected), reading, expected);
}

RecordTable openRecords(const RecordsSettings& records, const Progress& progress) {
    if (records.moreFiles.empty() && !records.reading.yearFromName) {
        return openRecords(records.content(), records.reading, records.choices, progress);
    }
    const Expected expected = expectedOf(records.reading, records.choices);
    ReadingChoices unfiltered = records.reading;
    unfiltered.where.clear();
    unfiltered.skipRows.clear();
    std::vector<RecordFile> files = records.moreFiles;
    files.insert(files.begin(), {records.file, records.bytes});
    std::vector<std::optional<RecordTable>> tables(files.size());
    parallelFor(files.size(), 1, progress.part(0, 0.8), [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            try {
                const RecordTable& table = tables[i].emplace(
                    readSheet(files[i].bytes.view(), unfiltered, progress.silent(), expected), unfiltered, expected);
                if (records.choices.layout != RecordLayout::Pairs) {
                    table.checkWidths();
                }
            } catch (const Error& error) {
                throw error.inFile(files[i].name);
            }
        }
    });
    std::vector<RecordTable::Part> parts;
    parts.reserve(files.size());
    for (std::size_t i = 0; i < files.size(); ++i) {
        parts.push_back({files[i].name, std::move(tables[i].value())});
    }
    const std::vector<std::string> needed = neededColumns(records);
    checkColumns(parts, needed);
    // Inspections are told apart by asset and time. Lives and measurements that nothing names may be alike by chance.
    const bool named = records.kind == RecordKind::Log || records.kind == RecordKind::Repairs ||
                       parts.front().table.usedColumns().size() > needed.size();
    return RecordTable::stacked(std::move(parts), records.reading, records.kind != RecordKind::Inspections && named);
}

} // namespace sojourn
