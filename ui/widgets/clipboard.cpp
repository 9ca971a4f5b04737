#include "ui/widgets/clipboard.hpp"

#include "core/answer/text_output.hpp"
#include "core/records/tables/sheet.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/file_dialogs.hpp"

#include <QApplication>
#include <QClipboard>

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
    std::vector<std::vector<std::string>> rows;
    const Sheet sheet = pastedSheet(utf8(QApplication::clipboard()->text()));
    for (std::size_t row = 0; row < sheet.rowCount(); ++row) {
        rows.emplace_back();
        for (std::size_t column = 0; column < sheet.width(row); ++column) {
            rows.back().emplace_back(sheet.text(row, column));
        }
    }
    return rows;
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
