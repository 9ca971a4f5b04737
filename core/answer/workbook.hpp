#pragma once

#include "core/answer/table.hpp"

#include <filesystem>
#include <span>

namespace sojourn {

/// An xlsx workbook with a sheet for each table: the header in the first row, and the note under the
/// last. Numbers stay numbers and text stays text, so nothing becomes a formula. A table that is too
/// long for a sheet goes on in the next.
std::string workbookBytes(std::span<const Table> tables);
/// Atomic: if it fails, the old file stays.
void writeWorkbook(const std::filesystem::path& path, std::span<const Table> tables);

} // namespace sojourn
