#include "ui/widgets/clipboard.hpp"

#include "core/answer/text_output.hpp"
#include "core/records/tables/sheet.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/file_dialogs.hpp"

#include <QApplication>
#include <QClipboard>

#include <algorithm>
#include <functional>
#include <sstream>

namespace sojourn::ui {

void copyTable(const Table& table) {
    std::ostringstream text;
    if (table.columns.empty()) {
        for (const std::vector<Cell>& row : table.rows) {
            writeDelimitedRow(text, row, Delimited::forClipboard());
        }
    } else {
        writeDelimited(text, table, Delimited::forClipboard());
    }
    QApplication::clipboard()->setText(qs(text.str()));
}

std::vector<std::vector<std::string>> pastedCells() {
    std::string text = utf8(QApplication::clipboard()->text());
    if (text.empty()) {
        return {};
    }
    // A sheet leaves out blank rows but counts them, so a row after the last tells how many came at the end.
    text += text.ends_with('\n') || text.ends_with('\r') ? "end" : "\nend";
    const Sheet sheet = pastedSheet(text);
    const std::size_t filled = sheet.rowCount() - 1;
    std::size_t width = 1;
    for (std::size_t row = 0; row < filled; ++row) {
        width = std::max(width, sheet.width(row));
    }
    std::vector<std::vector<std::string>> rows(sheet.rowNumber(filled) - 1, std::vector<std::string>(width));
    for (std::size_t row = 0; row < filled; ++row) {
        std::vector<std::string>& cells = rows[sheet.rowNumber(row) - 1];
        cells.resize(sheet.width(row));
        for (std::size_t column = 0; column < cells.size(); ++column) {
            cells[column] = sheet.text(row, column);
        }
    }
    return rows;
}

void dropBlankEnd(std::vector<std::vector<std::string>>& rows, std::size_t kept) {
    while (rows.size() > kept &&
           std::all_of(rows.back().begin(), rows.back().end(), std::mem_fn(&std::string::empty))) {
        rows.pop_back();
    }
}

void exportCsv(QWidget* parent, Table table) {
    const QString name = qs(table.title);
    exportFile(parent, name, QApplication::translate("Export", "CSV files"), "csv", [table = std::move(table)] {
        const std::string& decimal = numberLocale().decimal;
        std::ostringstream text;
        text << "\xEF\xBB\xBF"; // Without the mark, Excel takes UTF-8 for the local code page.
        writeDelimited(text, table, {decimal == "," ? ';' : ',', decimal});
        return text.str();
    });
}

} // namespace sojourn::ui
