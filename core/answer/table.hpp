#pragma once

#include "core/base/numbers.hpp"

#include <optional>
#include <string>
#include <vector>

namespace sojourn {

/// Text, a number or nothing. A number stays a number for copying and export, and knows how people read it.
class Cell {
public:
    enum class Style {
        /// Four digits, with trailing zeros.
        Figure,
        /// Up to six digits, as for a value that someone typed.
        Input,
        Whole,
        /// A share, shown in per cent.
        Percent,
        /// The same from a course over time, which is not exact to more than six places.
        Chance,
        /// With its sign.
        Change,
        /// Text that is an ISO date.
        Date
    };

    Cell() = default;
    Cell(std::string text) : text_(std::move(text)) {}
    Cell(const char* text) : text_(text) {}
    Cell(double number, Style style = Style::Figure) : number_(number), style_(style) {}
    static Cell input(double number) { return {number, Style::Input}; }
    static Cell percent(double share) { return {share, Style::Percent}; }
    static Cell chance(double chance) { return {chance, Style::Chance}; }
    static Cell date(std::string iso) {
        Cell cell(std::move(iso));
        cell.style_ = Style::Date;
        return cell;
    }
    template <class Number>
    static Cell whole(Number number) {
        return {static_cast<double>(number), Style::Whole};
    }

    /// It may be undefined or infinite.
    [[nodiscard]] const std::optional<double>& number() const { return number_; }
    [[nodiscard]] Style style() const { return style_; }
    /// As people read it, in their locale.
    [[nodiscard]] std::string text() const;

    bool operator==(const Cell&) const = default;

private:
    std::string text_;
    std::optional<double> number_;
    Style style_ = Style::Figure;
};

struct Table {
    std::string title;
    /// With their units, such as "Cost (EUR a year)".
    std::vector<std::string> columns;
    /// A row may be shorter than `columns`.
    std::vector<std::vector<Cell>> rows;
    /// Shown under the table.
    std::string note;
    /// Rows that stand out, such as a total or the best one.
    std::vector<std::size_t> strongRows;
    /// The column that names an asset, whose story a click can open; −1 for none.
    int assetColumn = -1;

    void addStrongRow(std::vector<Cell> row);
    /// Adds a sentence to the note, unless it is empty.
    void addNote(std::string_view sentence);
    [[nodiscard]] const Cell& at(std::size_t row, std::size_t column) const;
    /// Whether the column holds numbers, and so is set flush right.
    [[nodiscard]] bool numeric(std::size_t column) const;
    [[nodiscard]] bool strong(std::size_t row) const;
    bool operator==(const Table&) const = default;
};

/// "Cost (EUR a year)"; only the title if there is no unit. A title that ends in brackets takes it into those.
std::string withUnit(std::string_view title, std::string_view unit);

} // namespace sojourn
