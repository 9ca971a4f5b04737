#include "core/records/tables/record_table.hpp"

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/records/tables/totals.hpp"
#include "core/records/values/date_text.hpp"
#include "core/records/values/names.hpp"
#include "core/records/values/number_text.hpp"
#include "core/records/values/values.hpp"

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
            shape.values += isNumberOrDate(text) ? 1 : 0;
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

/// Whether the row is mostly numbers and dates, and those are not all such as head the columns of years.
bool isRecord(const Sheet& sheet, std::size_t row) {
    bool plain = false;
    for (std::size_t column = 0; column < sheet.width(row); ++column) {
        const auto number = writtenNumber(sheet.text(row, column), DecimalMark::Point);
        plain = plain || (number && !isCalendarYear(*number));
    }
    const RowShape shape = shapeOf(sheet, row);
    return plain && 2 * shape.values > shape.filled;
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
    // Where records differ in length, the header may be shorter than most.
    const bool underNames = header > 0 && shapes[header - 1].values == 0 && shapes[header - 1].filled > 2;
    return underNames && isRecord(sheet, header) ? header - 1 : header;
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
    std::size_t header = found > 0 ? row : likelyHeader(sheet);
    // Of a header in several rows, the lowest has the names of single columns.
    for (const std::size_t top = header; header < top + 2 && header + 1 < sheet.rowCount() &&
                                         sheet.isMergedCopy(header + 1, sheet.firstFilled(top)) &&
                                         namesInRow(sheet, header + 1, wanted) >= found;) {
        ++header;
    }
    // Saved as text, the same header has some of the names in each of its rows.
    if (found > 0 && found < wanted.size() && header + 2 < sheet.rowCount() && shapeOf(sheet, header + 1).values == 0) {
        const auto onlyBelow = [&](const std::string& name) {
            return namesInRow(sheet, header, {&name, 1}) == 0 && namesInRow(sheet, header + 1, {&name, 1}) > 0;
        };
        header += std::any_of(wanted.begin(), wanted.end(), onlyBelow) ? 1 : 0;
    }
    return header;
}

/// A line of dashes, as reports of databases draw under the header.
bool isRule(const Sheet& sheet, std::size_t row, std::size_t column) {
    const std::string_view text = sheet.text(row, column);
    return text.size() > 3 && (text[0] == '-' || text[0] == '=') && text.find_first_not_of("-=+ ") == text.npos &&
           shapeOf(sheet, row).values == 0;
}

/// Whether the row under the header has no numbers, and words in brackets or above two of the next row's numbers.
bool holdsUnits(const Sheet& sheet, std::size_t row) {
    if (row + 1 >= sheet.rowCount() || shapeOf(sheet, row).values > 0) {
        return false;
    }
    const MissingValues missing({}, MissingValues::Column::Other);
    int signs = 0;
    for (std::size_t column = 0; column < sheet.width(row); ++column) {
        const std::string_view text = sheet.text(row, column);
        if (!missing(text) && !isDigit(text[0]) && isNumberOrDate(sheet.text(row + 1, column))) {
            signs += text[0] == '(' || text[0] == '[' ? 2 : 1;
        }
    }
    return signs >= 2;
}

/// The first of the closing lines of words that an empty row sets apart from the table; else the number of rows.
std::size_t firstClosingNote(const Sheet& sheet, std::size_t header) {
    std::size_t first = sheet.rowCount();
    for (std::size_t row = first - 1; row > header + 1; --row) {
        if (const RowShape shape = shapeOf(sheet, row); shape.filled > 1 || shape.values > 0) {
            break;
        }
        if (isDigit(sheet.text(row, sheet.firstFilled(row))[0]) && sheet.columnCount() == 1) {
            break;
        }
        first = sheet.rowNumber(row) > sheet.rowNumber(row - 1) + 1 ? row : first;
    }
    return first;
}

} // namespace

RecordTable::RecordTable(Sheet sheet, ReadingChoices choices, const Expected& expected)
    : sheet_(std::move(sheet)), choices_(std::move(choices)) {
    if (sheet_.rowCount() > 0) {
        headerRow_ = findHeader(sheet_, choices_, expected.columns);
        findRows(expected.values);
    }
    if (rows_.empty()) {
        throw Error({}, "The table has a header but no records under it.", "Add the records, one a row.");
    }
    if (rows_.size() > limits::recordRows) {
        throw tablePastLimit(limits::recordRows, "rows");
    }
    nameColumns();
    filterRows();
}

void RecordTable::findRows(std::span<const std::string> grades) {
    const auto isHeader = [&](std::size_t row) {
        for (std::size_t column = 0; column < std::max(sheet_.width(row), sheet_.width(headerRow_)); ++column) {
            if (sheet_.text(row, column) != sheet_.text(headerRow_, column)) {
                return false;
            }
        }
        return true;
    };
    rows_.reserve(sheet_.rowCount() - headerRow_);
    const std::size_t firstNote = firstClosingNote(sheet_, headerRow_);
    const std::size_t firstTotal = firstClosingTotal(sheet_, headerRow_, firstNote, grades);
    for (std::size_t row = headerRow_ + 1; row < sheet_.rowCount(); ++row) {
        const std::size_t first = sheet_.firstFilled(row);
        const bool underHeader = row == headerRow_ + 1;
        if (isHeader(row) || (underHeader && sheet_.isMergedCopy(row, first))) {
            setAside_.push_back({sheet_.rowNumber(row), LeftOut::Reason::RepeatedHeader});
        } else if (row >= firstNote || isRule(sheet_, row, first) || (underHeader && holdsUnits(sheet_, row))) {
            setAside_.push_back({sheet_.rowNumber(row), LeftOut::Reason::Note});
        } else if (row >= firstTotal || isSubtotal(sheet_, row)) {
            setAside_.push_back({sheet_.rowNumber(row), LeftOut::Reason::Total});
        } else {
            rows_.push_back(static_cast<std::uint32_t>(row));
        }
    }
}

void RecordTable::nameColumns() {
    // Only a column without a header has to be searched for something.
    std::vector<bool> filled(sheet_.columnCount());
    std::size_t open = 0;
    for (std::size_t column = 0; column < filled.size(); ++column) {
        filled[column] = !sheet_.text(headerRow_, column).empty();
        open += filled[column] ? 0 : 1;
    }
    for (auto row = rows_.begin(); row != rows_.end() && open > 0; ++row) {
        for (std::size_t column = 0; column < std::min(sheet_.width(*row), filled.size()); ++column) {
            if (!filled[column] && !sheet_.text(*row, column).empty()) {
                filled[column] = true;
                --open;
            }
        }
    }
    const bool inTwoRows = headerRow_ > 0 && sheet_.rowNumber(headerRow_ - 1) + 1 == sheet_.rowNumber(headerRow_) &&
                           shapeOf(sheet_, headerRow_ - 1).filled > 1;
    std::set<std::string> taken;
    std::string group;
    for (std::size_t column = 0; column < sheet_.columnCount(); ++column) {
        std::string name = tidied(sheet_.text(headerRow_, column));
        if (inTwoRows) {
            const std::string above = tidied(sheet_.text(headerRow_ - 1, column));
            group = above.empty() ? group : above;
            aliases_.push_back(name.empty() ? "Column " + columnLetters(column) : fmt::format("{} {}", group, name));
            name = name.empty() ? above : name;
        }
        if (name.empty()) {
            names_.push_back("Column " + columnLetters(column));
        } else {
            names_.push_back(taken.insert(name).second ? name
                                                       : fmt::format("{} (column {})", name, columnLetters(column)));
        }
        if (filled[column]) {
            used_.push_back(column);
        }
    }
}

std::size_t RecordTable::column(std::string_view name, const std::string& option) const {
    if (const auto found = findName(names_, name)) {
        return *found;
    }
    if (const auto found = name.empty() ? std::nullopt : findName(aliases_, name)) {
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

void RecordTable::checkHeader() const {
    if (choices_.headerRow == 0 && isRecord(sheet_, headerRow_)) {
        throw Error(Place::cell(sheet_.rowNumber(headerRow_), ""),
                    "This row holds a record, where the names of the columns are due.",
                    "Add a row of names above it, or say which row has them.")
            .mendedBy({"--header-row"});
    }
}

Place RecordTable::place(std::size_t row, std::size_t column) const {
    return sheet_.origin.rows.place(sheet_.rowNumber(row),
                                    column < names_.size() ? names_[column] : columnLetters(column));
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
