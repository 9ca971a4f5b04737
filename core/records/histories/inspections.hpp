#pragma once

#include "core/project/settings/records/records_settings.hpp"
#include "core/records/histories/histories.hpp"
#include "core/records/tables/record_table.hpp"

namespace sojourn {

/// The table in a file's bytes, using the columns and grades that the choices name to find its sheet and header.
RecordTable openRecords(std::string_view bytes, const ReadingChoices& reading, const RecordChoices& choices,
                        const Progress& progress = {});
/// The same for all the files of some records, stacked by the names of their columns.
RecordTable openRecords(const RecordsSettings& records, const Progress& progress = {});

/// Throws an Error that names the row, column and value of a wrong cell, or says why the records
/// hold no two inspections of one asset. A row that lacks something is left out, with its reason.
Histories readHistories(const RecordTable& table, const RecordChoices& choices, const Progress& progress = {});

/// Whether the project keeps records of inspections.
bool hasInspections(const Project& project);
/// Reads the records that the project keeps. Throws an Error, which names their file, if it cannot.
Histories historiesOf(const Project& project, const Progress& progress = {});

} // namespace sojourn
