#include "core/present/table.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sojourn {

std::string Cell::text() const {
    if (!number_) {
        return text_;
    }
    const char* sign = *number_ > 0 ? "+" : "";
    switch (style_) {
    case Style::Input: return formatNumber(*number_, 6);
    case Style::Whole: return formatWhole(*number_);
    case Style::Percent: return formatPercent(*number_);
    case Style::Change: return sign + formatFigure(*number_, 3);
    case Style::PercentChange: return sign + formatPercent(*number_, 2);
    case Style::Figure: break;
    }
    return formatFigure(*number_);
}

void Table::addStrongRow(std::vector<Cell> row) {
    strongRows.push_back(rows.size());
    rows.push_back(std::move(row));
}

const Cell& Table::at(std::size_t row, std::size_t column) const {
    static const Cell nothing;
    return column < rows[row].size() ? rows[row][column] : nothing;
}

bool Table::numeric(std::size_t column) const {
    constexpr std::size_t sampled = 200;
    for (std::size_t row = 0; row < std::min(rows.size(), sampled); ++row) {
        if (at(row, column).number()) {
            return true;
        }
    }
    return false;
}

bool Table::strong(std::size_t row) const {
    return std::find(strongRows.begin(), strongRows.end(), row) != strongRows.end();
}

std::string withUnit(std::string_view title, std::string_view unit) {
    return unit.empty() ? std::string(title) : fmt::format("{} ({})", title, unit);
}

} // namespace sojourn
