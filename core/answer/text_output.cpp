#include "core/answer/text_output.hpp"

#include "core/base/formula_guard.hpp"
#include "core/base/text.hpp"

#include <algorithm>
#include <cmath>
#include <ostream>

namespace sojourn {
namespace {

/// A name must not be able to move a terminal's cursor or break a table's lines.
std::string printable(std::string text) {
    std::replace_if(
        text.begin(), text.end(), [](char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7f'; }, ' ');
    return text;
}

std::string delimitedText(const Cell& cell, const Delimited& style) {
    std::string text;
    if (const auto number = cell.number()) {
        text = std::isfinite(*number) ? joined(split(formatExact(*number), '.'), style.decimal) : "";
    } else {
        text = withFormulaGuard(cell.text());
    }
    if (text.find_first_of(std::string{style.separator, '"', '\n', '\r', '\t', ';'}) == std::string::npos) {
        return text;
    }
    return '"' + joined(split(text, '"'), "\"\"") + '"';
}

} // namespace

void writeText(std::ostream& out, const Table& table) {
    std::vector<std::vector<std::string>> lines(table.rows.size() + 1);
    std::vector<std::size_t> widths(table.columns.size());
    std::vector<bool> numeric;
    for (std::size_t column = 0; column < widths.size(); ++column) {
        numeric.push_back(table.numeric(column));
        for (std::size_t line = 0; line < lines.size(); ++line) {
            lines[line].push_back(printable(line == 0 ? table.columns[column] : table.at(line - 1, column).text()));
            widths[column] = std::max(widths[column], characterCount(lines[line].back()));
        }
    }
    if (!table.title.empty()) {
        out << printable(table.title) << '\n';
    }
    for (const std::vector<std::string>& cells : lines) {
        std::string line;
        for (std::size_t column = 0; column < widths.size(); ++column) {
            const std::string padding(widths[column] - characterCount(cells[column]), ' ');
            line += "  " + (numeric[column] ? padding + cells[column] : cells[column] + padding);
        }
        out << line.substr(0, line.find_last_not_of(' ') + 1) << '\n';
    }
    if (!table.note.empty()) {
        out << "  " << printable(table.note) << '\n';
    }
}

void writeText(std::ostream& out, const Answer& answer) {
    if (!answer.sentence.empty()) {
        out << printable(answer.sentence) << '\n';
    }
    for (const std::string& note : answer.notes) {
        out << printable(note) << '\n';
    }
    for (const Block& block : answer.blocks) {
        if (const auto* table = std::get_if<Table>(&block)) {
            writeText(out << '\n', *table);
        } else if (const auto* heading = std::get_if<Heading>(&block)) {
            out << "\n== " << printable(heading->text) << '\n';
        } else if (const auto* paragraph = std::get_if<Paragraph>(&block)) {
            out << '\n' << printable(paragraph->text) << '\n';
        }
    }
}

void writeDelimitedRow(std::ostream& out, std::span<const Cell> row, const Delimited& style) {
    std::string line;
    for (std::size_t column = 0; column < row.size(); ++column) {
        line.append(column > 0 ? 1 : 0, style.separator).append(delimitedText(row[column], style));
    }
    out << line << '\n';
}

void writeDelimited(std::ostream& out, const Table& table, const Delimited& style) {
    writeDelimitedRow(out, std::vector<Cell>(table.columns.begin(), table.columns.end()), style);
    for (std::vector<Cell> row : table.rows) {
        row.resize(table.columns.size());
        writeDelimitedRow(out, row, style);
    }
}

} // namespace sojourn
