#include "ui/widgets/clipboard.hpp"

#include "core/base/text.hpp"
#include "core/present/text_output.hpp"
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
    for (const std::string& line : split(utf8(QApplication::clipboard()->text()), '\n')) {
        if (!trimmed(line).empty()) {
            rows.emplace_back();
            for (const std::string& cell : split(line, '\t')) {
                rows.back().emplace_back(trimmed(cell));
            }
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
