#pragma once

#include "core/project/settings/records/records_settings.hpp"
#include "core/records/tables/record_table.hpp"

/// Records of how long assets lasted. Reading throws an Error that names the row, column and
/// value of a wrong cell, and leaves out a row that lacks something.
namespace sojourn {

struct ObservedLife {
    /// The ages at which observation ended and began.
    double time = 0;
    double entry = 0;
    bool failed = true;
};

struct Lifetimes {
    std::vector<ObservedLife> lives;
    TimeUnit unit = TimeUnit::Year;
    ReadingNotes notes;
};

Lifetimes readLifetimes(const RecordTable& table, const RecordChoices& choices);

/// The first column that seems to say, for each life, whether it ended in a failure.
std::optional<std::size_t> likelyEventColumn(const RecordTable& table);

} // namespace sojourn
