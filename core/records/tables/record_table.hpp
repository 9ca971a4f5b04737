#pragma once

#include "core/records/tables/left_out.hpp"
#include "core/records/tables/sheet.hpp"

namespace sojourn {

/// A sheet with its header found: titles above it, and units, totals, notes and repeated headers under it, are set
/// aside. Rows and columns are those of the sheet.
class RecordTable {
public:
    /// The header is the row that the choices name, or the one with most of the expected columns, or
    /// the first as wide as the table. Throws an Error if no records follow it.
    explicit RecordTable(Sheet sheet, ReadingChoices choices = {}, const Expected& expected = {});

    /// One file's table, opened without the choices that leave rows out.
    struct Part;
    /// The rows of the parts under one header, with columns matched by name. With `dropRepeats`, a row that an earlier
    /// part has too is set aside.
    static RecordTable stacked(std::vector<Part> parts, ReadingChoices choices, bool dropRepeats);

    [[nodiscard]] const Sheet& sheet() const { return sheet_; }
    [[nodiscard]] const ReadingChoices& choices() const { return choices_; }
    [[nodiscard]] std::size_t headerRow() const { return headerRow_; }
    /// The rows of records, in order.
    [[nodiscard]] const std::vector<std::uint32_t>& rows() const { return rows_; }
    [[nodiscard]] const std::vector<LeftOut>& setAside() const { return setAside_; }

    /// One for each column. A column without a header is "Column C"; the second "Date" is "Date (column F)".
    [[nodiscard]] const std::vector<std::string>& names() const { return names_; }
    /// The columns that have a header or hold something.
    [[nodiscard]] const std::vector<std::size_t>& usedColumns() const { return used_; }
    /// By its header, whatever the case and spacing. If there is none, the Error names `option` and lists the columns.
    [[nodiscard]] std::size_t column(std::string_view name, const std::string& option = {}) const;

    [[nodiscard]] Place place(std::size_t row, std::size_t column) const;
    /// Throws an Error if a row of text has more cells than the header, as unquoted decimal commas make.
    void checkWidths() const;
    /// For a layout that needs no names: throws an Error if the first record would be lost as the header.
    void checkHeader() const;

private:
    RecordTable() = default;
    void filterRows();
    void findRows(std::span<const std::string> grades);
    void nameColumns();

    Sheet sheet_;
    ReadingChoices choices_;
    std::size_t headerRow_ = 0;
    std::vector<std::uint32_t> rows_;
    std::vector<LeftOut> setAside_;
    std::vector<std::string> names_;
    std::vector<std::size_t> used_;
    /// Under a header in two rows, each column's other name: its own with that of its group, or its letter.
    std::vector<std::string> aliases_;
};

struct RecordTable::Part {
    std::string file;
    RecordTable table;
};

} // namespace sojourn
