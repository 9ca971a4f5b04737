#pragma once

#include "app/cli/command.hpp"
#include "core/records/histories/inspections.hpp"

namespace sojourn::cli {

/// The options that say how a table is written: --sheet, --encoding, --separator, --header-row and --decimal.
std::vector<Option> readingOptions();
/// Those, and the others of onRecords if given.
ReadingChoices readingChoicesOf(const Arguments& arguments);

/// FILE, the command's own options, then readingOptions and those that say which cells and rows count.
std::vector<Option> onRecords(std::vector<Option> own);
/// The same, with every option that says how inspections are recorded before the command's own.
std::vector<Option> onInspections(std::vector<Option> own);

/// FILE, with all the choices given: the section that keeps it in a project.
RecordsSettings recordsOf(const Call& call, RecordKind kind = RecordKind::Inspections);

/// The warnings of the reading go to the output.
Histories historiesOf(const Call& call, const RecordsSettings& records, const Progress& progress);

} // namespace sojourn::cli
