#pragma once

#include "core/answer/answer.hpp"

#include <iosfwd>

namespace sojourn {

/// For a terminal: the sentence, notes and tables. Plots and warnings are left to the caller.
void writeText(std::ostream& out, const Answer& answer);
void writeText(std::ostream& out, const Table& table);

/// How a table is written for another program.
struct Delimited {
    char separator = ',';
    std::string decimal = ".";

    /// Tabs and the user's decimal mark, as spreadsheets paste it.
    static Delimited forClipboard() { return {'\t', numberLocale().decimal}; }
};

/// Numbers have full precision, and an undefined one is empty. Text that a spreadsheet would take
/// for a formula gets an apostrophe in front.
void writeDelimitedRow(std::ostream& out, std::span<const Cell> row, const Delimited& style = {});
/// The header, then the rows.
void writeDelimited(std::ostream& out, const Table& table, const Delimited& style = {});

} // namespace sojourn
