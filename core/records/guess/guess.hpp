#pragma once

#include "core/base/progress.hpp"
#include "core/project/settings/records/records_settings.hpp"

namespace sojourn {

/// How much to guess afresh. Each takes in those after it.
enum class Guess {
    /// The kind of records, their layout and every column.
    Everything,
    /// The columns that the kind and layout need and that are not chosen yet.
    Columns,
    /// The grades and their order, or the bands of a measurement.
    Scale
};

/// First choices for the user to check, from the headers and the first rows. Throws an Error only if there is no table.
RecordsSettings withGuesses(RecordsSettings records, Guess guess, const Progress& progress = {});

/// Another file for the same study.
struct NewFile {
    RecordsSettings records;
    /// It has the columns of the old one, so every choice was kept. Otherwise all are guessed afresh.
    bool choicesKept = false;
};

/// Throws an Error only if there is no table.
NewFile withNewFiles(const RecordsSettings& old, const std::vector<RecordFile>& files, const Progress& progress = {});
/// With these under the files that are there already. Throws an Error if they cannot be stacked.
RecordsSettings withMoreFiles(RecordsSettings records, const std::vector<RecordFile>& files,
                              const Progress& progress = {});

} // namespace sojourn
