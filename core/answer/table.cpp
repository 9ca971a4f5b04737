#include "core/answer/table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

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
    case Style::Chance: {
        constexpr double least = 1e-6;
        return std::abs(*number_) < 1e-12 ? formatPercent(0)
               : *number_ < least         ? "< " + formatPercent(least, 1)
                                          : formatPercent(1 - *number_ < least ? 1 : *number_, *number_ < 0.1 ? 3 : 4);
    }
    case Style::Change: return sign + formatFigure(*number_, 3);

    case Style::Date:
    case Style::Figure: break;
    }
    return formatFigure(*number_);
}

void Table::addStrongRow(std::vector<Cell> row) {
    strongRows.push_back(rows.size());
    rows.push_back(std::move(row));
}

void Table::addNote(std::string_view sentence) {
    note.append(note.empty() || sentence.empty() ? "" : " ").append(sentence);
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
    if (unit.empty()) {
        return std::string(title);
    }
    return title.ends_with(')') ? fmt::format("{}, {})", title.substr(0, title.size() - 1), unit)
                                : fmt::format("{} ({})", title, unit);
}

} // namespace sojourn
