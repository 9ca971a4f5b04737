#include "core/records/record_table.hpp"

#include "core/base/limits.hpp"
#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/records/date_text.hpp"
#include "core/records/names.hpp"
#include "core/records/number_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace sojourn {
namespace {

struct RowShape {
    std::size_t filled = 0;
    /// Up to the last filled cell.
    std::size_t extent = 0;
    /// Numbers and dates.
    std::size_t values = 0;
};

RowShape shapeOf(const Sheet& sheet, std::size_t row) {
    RowShape shape;
    for (std::size_t column = 0; column < sheet.width(row); ++column) {
        if (const std::string_view text = sheet.text(row, column); !text.empty()) {
            ++shape.filled;
            shape.extent = column + 1;
            shape.values += isNumber(text) || writtenDate(text) ? 1 : 0;
        }
    }
    return shape;
}

std::size_t median(const std::vector<RowShape>& shapes, std::size_t RowShape::*member) {
    std::vector<std::size_t> values(shapes.size());
    std::transform(shapes.begin(), shapes.end(), values.begin(), [&](const RowShape& shape) { return shape.*member; });
    std::sort(values.begin(), values.end());
    return values[values.size() / 2];
}

/// The first row that is as wide as most, unless it is a title: one with an empty row and then a row of names under it.
std::size_t likelyHeader(const Sheet& sheet) {
    std::vector<RowShape> shapes;
    for (std::size_t row = 0; row < std::min(sheet.rowCount(), Sheet::headRows); ++row) {
        shapes.push_back(shapeOf(sheet, row));
    }
    const std::size_t extent = median(shapes, &RowShape::extent);
    const std::size_t filled = median(shapes, &RowShape::filled);
    const auto wide = [&](std::size_t row) { return shapes[row].extent >= extent && shapes[row].filled * 2 > filled; };
    const auto names = [&](std::size_t row) { return wide(row) && shapes[row].values == 0; };
    std::size_t header = 0;
    while (header + 1 < shapes.size() && !wide(header)) {
        ++header;
    }
    for (std::size_t row = header + 1; row + 1 < shapes.size() && row < header + 10; ++row) {
        const bool afterGap = sheet.rowNumber(row) > sheet.rowNumber(row - 1) + 1;
        const bool fuller = shapes[row].filled > shapes[header].filled;
        if (names(row) && shapes[row + 1].values > 0 && (afterGap || (row == header + 1 && (fuller || filled == 1)))) {
            return row;
        }
    }
    return header;
}

std::size_t findHeader(const Sheet& sheet, const ReadingChoices& choices, std::span<const std::string> wanted) {
    if (choices.headerRow != 0) {
        for (std::size_t row = 0; row < sheet.rowCount(); ++row) {
            if (sheet.rowNumber(row) == choices.headerRow) {
                return row;
            }
        }
        throw Error(Place::option("--header-row"), fmt::format("Row {} is empty.", choices.headerRow),
                    "Give the row that holds the names of the columns.");
    }
    const auto [row, found] = rowWithNames(sheet, wanted);
    return found > 0 ? row : likelyHeader(sheet);
}

bool isTotal(std::string_view text) {
    static const std::set<std::string, std::less<>> words{"total", "totals", "grand total", "subtotal", "sum",
                                                          "summe", "gesamt", "totaal",      "totale",   "average"};
    text = text.substr(0, text.size() - (text.ends_with(':') ? 1 : 0));
    return text.size() >= 3 && text.size() <= 11 && !isDigit(text.back()) && words.contains(lowerAscii(text));
}

} // namespace

RecordTable::RecordTable(Sheet sheet, ReadingChoices choices, std::span<const std::string> wanted)
    : sheet_(std::move(sheet)), choices_(std::move(choices)) {
    if (sheet_.rowCount() > 0) {
        headerRow_ = findHeader(sheet_, choices_, wanted);
        findRows();
    }
    if (rows_.empty()) {
        throw Error({}, "The table has a header but no records under it.", "Add the records, one a row.");
    }
    if (rows_.size() > limits::recordRows) {
        throw Error({}, fmt::format("The table has more than the limit of {} rows.", formatWhole(limits::recordRows)),
                    "Split it, or remove what is not needed.");
    }
    nameColumns();
}

void RecordTable::findRows() {
    const auto isHeader = [&](std::size_t row) {
        for (std::size_t column = 0; column < std::max(sheet_.width(row), sheet_.width(headerRow_)); ++column) {
            if (sheet_.text(row, column) != sheet_.text(headerRow_, column)) {
                return false;
            }
        }
        return true;
    };
    rows_.reserve(sheet_.rowCount() - headerRow_);
    for (std::size_t row = headerRow_ + 1; row < sheet_.rowCount(); ++row) {
        std::size_t first = 0;
        while (sheet_.text(row, first).empty()) {
            ++first;
        }
        if (isHeader(row)) {
            setAside_.push_back({sheet_.rowNumber(row), LeftOut::Reason::RepeatedHeader});
        } else if (row + 5 >= sheet_.rowCount() && isTotal(sheet_.text(row, first)) &&
                   sheet_.text(row, first) != sheet_.text(row - 1, first)) {
            setAside_.push_back({sheet_.rowNumber(row), LeftOut::Reason::Total});
        } else {
            rows_.push_back(static_cast<std::uint32_t>(row));
        }
    }
}

void RecordTable::nameColumns() {
    std::vector<char> filled(sheet_.columnCount());
    for (const std::size_t row : rows_) {
        for (std::size_t column = 0; column < std::min(sheet_.width(row), filled.size()); ++column) {
            filled[column] = static_cast<char>(filled[column] != 0 || !sheet_.text(row, column).empty());
        }
    }
    std::set<std::string> taken;
    for (std::size_t column = 0; column < sheet_.columnCount(); ++column) {
        const std::string name = tidied(sheet_.text(headerRow_, column));
        if (name.empty()) {
            names_.push_back("Column " + columnLetters(column));
        } else {
            names_.push_back(taken.insert(name).second ? name
                                                       : fmt::format("{} (column {})", name, columnLetters(column)));
        }
        if (!name.empty() || filled[column] != 0) {
            used_.push_back(column);
        }
    }
}

std::size_t RecordTable::column(std::string_view name, const std::string& option) const {
    if (const auto found = findName(names_, name)) {
        return *found;
    }
    std::vector<std::string> known;
    known.reserve(used_.size());
    for (const std::size_t column : used_) {
        known.push_back(names_[column]);
    }
    throw Error(
        Place::option(option),
        name.empty() ? "A column has yet to be chosen." : fmt::format("There is no column {}.", inQuotes(name)),
        fmt::format("The columns, in row {}, are {}.", sheet_.rowNumber(headerRow_), listedInQuotes(known, "and", 40)));
}

Place RecordTable::place(std::size_t row, std::size_t column) const {
    return Place::cell(sheet_.rowNumber(row), column < names_.size() ? names_[column] : columnLetters(column));
}

void RecordTable::checkWidths() const {
    const std::size_t width = sheet_.width(headerRow_);
    if (!sheet_.origin.separator || sheet_.columnCount() <= width) {
        return;
    }
    for (const std::size_t row : rows_) {
        // A remark to the right of the table is harmless; a number there has been pushed out of its column.
        const std::size_t extent = sheet_.width(row) > width ? shapeOf(sheet_, row).extent : 0;
        if (extent > width && isNumber(sheet_.text(row, extent - 1))) {
            throw Error(Place::cell(sheet_.rowNumber(row), ""),
                        fmt::format("This row has {} cells and the header has {}, which leaves {} without a column.",
                                    extent, width, inQuotes(sheet_.text(row, extent - 1))),
                        "Put quotation marks round a value that holds the separator, or give every column a name.");
        }
    }
}

} // namespace sojourn
