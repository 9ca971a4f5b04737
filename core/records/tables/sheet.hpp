#pragma once

#include "core/base/error.hpp"
#include "core/base/progress.hpp"
#include "core/project/settings/records/reading_choices.hpp"

#include "core/records/tables/row_names.hpp"
#include <cstdint>
#include <span>

/// The one reader of tables: delimited text and workbooks, from files, bytes or the clipboard.
/// A Sheet is the grid of cells. RecordTable (record_table.hpp) finds its header and columns;
/// NumberReader (values.hpp) and TimeReader (time_reader.hpp) decide how a column is written and read its cells.
namespace sojourn {

/// How a sheet was read.
struct SheetOrigin {
    /// For text.
    std::string encoding;
    std::optional<Separator> separator;
    /// For a workbook: the sheet that was read, and all that it has.
    std::string sheet;
    std::vector<std::string> sheets;
    /// What was decided without proof, as sentences.
    std::vector<std::string> warnings;
    RowNames rows;
};

/// Cells of one column of a workbook that show as one. Rows are numbered as a spreadsheet shows them.
struct MergedCells {
    long firstRow = 0;
    long lastRow = 0;
    std::size_t column = 0;
};

/// The rows that hold something, as UTF-8 without outer spaces. A cell costs its text and four bytes.
class Sheet {
public:
    static constexpr std::size_t mostColumns = 16'384;
    static constexpr std::size_t mostCells = 200'000'000;
    /// The header is among this many first rows, which do not count towards the limit of rows.
    static constexpr std::size_t headRows = 100;

    SheetOrigin origin;

    [[nodiscard]] std::size_t rowCount() const { return rowNumbers_.size(); }
    /// Up to the last column that holds something.
    [[nodiscard]] std::size_t columnCount() const { return columnCount_; }
    /// The cells written in a row, empty ones included.
    [[nodiscard]] std::size_t width(std::size_t row) const { return firstCell_[row + 1] - firstCell_[row]; }
    /// As a spreadsheet shows it: from 1, counting empty rows.
    [[nodiscard]] long rowNumber(std::size_t row) const { return rowNumbers_[row]; }

    /// For a message, after the word "row".
    [[nodiscard]] std::string rowName(std::size_t row) const { return origin.rows.name(rowNumber(row)); }
    /// Empty beyond the end of the row. A workbook's date is ISO text.
    [[nodiscard]] std::string_view text(std::size_t row, std::size_t column) const {
        if (column >= width(row)) {
            return {};
        }
        const std::size_t cell = firstCell_[row] + column;
        const std::size_t start = ends_[cell] & ~storedNumber;
        return {text_.data() + start, (ends_[cell + 1] & ~storedNumber) - start};
    }
    /// The column of the first cell of the row that holds something.
    [[nodiscard]] std::size_t firstFilled(std::size_t row) const {
        std::size_t column = 0;
        while (text(row, column).empty()) {
            ++column;
        }
        return column;
    }
    /// Whether a workbook holds the cell as a number. Its text then has a decimal point, whatever its neighbours have.
    [[nodiscard]] bool isStoredNumber(std::size_t row, std::size_t column) const {
        return column < width(row) && (ends_[firstCell_[row] + column + 1] & storedNumber) != 0;
    }

    /// Whether the cell is merged with one above it, whose text it repeats.
    [[nodiscard]] bool isMergedCopy(std::size_t row, std::size_t column) const {
        return firstCell_[row] + column < mergedCopies_.size() && column < width(row) &&
               mergedCopies_[firstCell_[row] + column];
    }
    /// With the text of merged cells in each of their rows that holds something else.
    [[nodiscard]] Sheet filledDown(std::vector<MergedCells> merged, const Progress& progress) const;

    /// For the readers: adds cells from left to right, then ends the row. Past a limit, these throw an Error.
    void addCell(std::string_view text, bool isStoredNumber = false);
    void addCopyOf(const Sheet& other, std::size_t row, std::size_t column);
    void endRow(long number);
    [[nodiscard]] std::size_t textSize() const { return text_.size(); }
    /// Makes room for about this much, as far as the limits allow.
    void reserve(std::size_t rows, std::size_t cells, std::size_t bytes);
    [[nodiscard]] std::size_t cellsInOpenRow() const { return ends_.size() - 1 - firstCell_.back(); }

private:
    static constexpr std::uint32_t storedNumber = 1U << 31U;

    std::string text_;
    std::vector<std::uint32_t> ends_{0};
    std::vector<std::uint32_t> firstCell_{0};
    std::vector<std::int32_t> rowNumbers_;
    /// For each cell, up to the last that is merged at least.
    std::vector<bool> mergedCopies_;
    std::size_t columnCount_ = 0;
};

/// `things` is such as "rows".
Error tablePastLimit(std::size_t limit, std::string_view things);

/// What the caller expects to find. It settles which sheet of a workbook is meant, and which code page.
struct Expected {
    std::vector<std::string> columns;
    std::vector<std::string> values;
};

/// Tells a workbook from text by its content. Throws an Error if there is no table, or it is past a limit.
Sheet readSheet(std::string_view bytes, const ReadingChoices& choices = {}, const Progress& progress = {},
                const Expected& expected = {});
/// A block of cells copied from a spreadsheet, as UTF-8. Only tabs separate them, and it may be empty.
Sheet pastedSheet(std::string_view text);

/// "A" for 0, "AA" for 26.
std::string columnLetters(std::size_t column);

/// How many of these names the row holds.
std::size_t namesInRow(const Sheet& sheet, std::size_t row, std::span<const std::string> names);
/// Of the first rows, the one that holds most of these names, and how many it holds.
std::pair<std::size_t, std::size_t> rowWithNames(const Sheet& sheet, std::span<const std::string> names);

} // namespace sojourn
