#pragma once

#include "core/answer/table.hpp"

class QWidget;

/// Tables on their way to and from a spreadsheet.
namespace sojourn::ui {

/// With its header, if it has one.
void copyTable(const Table& table);
/// The rows of text on the clipboard, blank ones in their places. Throws an Error if they cannot be read as a table.
std::vector<std::vector<std::string>> pastedCells();
/// Removes the blank rows at the end, but for those among the first `kept`.
void dropBlankEnd(std::vector<std::vector<std::string>>& rows, std::size_t kept = 0);
/// Asks for a file and writes the table as CSV that Excel opens in the user's locale.
void exportCsv(QWidget* parent, Table table);

} // namespace sojourn::ui
