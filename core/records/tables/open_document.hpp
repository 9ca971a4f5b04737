#pragma once

#include "core/records/tables/sheet.hpp"
#include "core/records/tables/xml_archive.hpp"

namespace sojourn {

/// The spreadsheets of OpenDocument 1.2 (.ods), for Workbook. These throw an Error as it does.

/// The names of its sheets; there is at least one.
std::vector<std::string> openDocumentSheets(XmlArchive& archive, const Progress& progress);
Sheet readOpenDocumentSheet(XmlArchive& archive, std::size_t sheet, const Progress& progress, std::size_t enoughRows);

} // namespace sojourn
