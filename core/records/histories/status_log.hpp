#pragma once

#include "core/project/settings/records/records_settings.hpp"
#include "core/records/tables/record_table.hpp"

/// Records of when assets entered each status. Reading throws an Error that names the row, column and
/// value of a wrong cell, and leaves out a row that lacks something.
namespace sojourn {

struct StatusLog {
    struct Entry {
        int asset = 0;
        int status = 0;
        double time = 0;
    };
    /// In the order in which the file first names them.
    std::vector<std::string> statuses;
    std::vector<std::string> assets;
    /// By asset and time, which counts from the log's first entry.
    std::vector<Entry> entries;
    TimeUnit unit = TimeUnit::Year;
    ReadingNotes notes;
    /// When observation ended, on the clock of the entries, if the user has said.
    std::optional<double> until;
};

StatusLog readStatusLog(const RecordTable& table, const RecordChoices& choices);

} // namespace sojourn
