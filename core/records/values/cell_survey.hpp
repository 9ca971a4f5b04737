#pragma once

#include "core/base/text.hpp"
#include "core/records/tables/record_table.hpp"

#include <algorithm>

/// Going through the cells of some columns, to decide how they are written.
namespace sojourn {

/// Other columns are only asked for a hint, which their first rows give.
inline constexpr std::size_t rowsForHint = 2000;

/// The cells of one kind: how many, and the first.
struct Sighting {
    std::size_t count = 0;
    std::size_t row = 0;
    std::size_t column = 0;

    void add(std::size_t atRow, std::size_t atColumn) {
        if (count++ == 0) {
            row = atRow;
            column = atColumn;
        }
    }
    explicit operator bool() const { return count > 0; }
    [[nodiscard]] std::string quoted(const RecordTable& table) const {
        return inQuotes(table.sheet().text(row, column));
    }
};

/// The filled cells of the columns, which are in rising order.
template <class Visit>
void forEachCell(const RecordTable& table, std::span<const std::size_t> columns, std::size_t mostRows,
                 const Visit& visit) {
    for (const std::size_t row : std::span(table.rows()).first(std::min(mostRows, table.rows().size()))) {
        for (std::size_t i = 0; i < columns.size() && columns[i] < table.sheet().width(row); ++i) {
            if (const std::string_view text = table.sheet().text(row, columns[i]); !text.empty()) {
                visit(row, columns[i], text);
            }
        }
    }
}

} // namespace sojourn
