#include "core/records/tables/sheet.hpp"

#include "core/base/limits.hpp"
#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/records/values/names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace sojourn {

Error tablePastLimit(std::size_t limit, std::string_view things) {
    return {{},
            fmt::format("The table has more than the limit of {} {}.", formatWhole(static_cast<double>(limit)), things),
            "Split it, or remove what is not needed."};
}

void Sheet::addCell(std::string_view text, bool isStoredNumber) {
    text = trimmed(text);
    if (cellsInOpenRow() >= mostColumns) {
        throw tablePastLimit(mostColumns, "columns");
    }
    if (ends_.size() > mostCells) {
        throw tablePastLimit(mostCells, "cells");
    }
    if (text_.size() + text.size() > limits::fileBytes) {
        throw tablePastLimit(1, "GiB of text");
    }
    text_.append(text);
    ends_.push_back(static_cast<std::uint32_t>(text_.size()) | (isStoredNumber ? storedNumber : 0));
    if (!text.empty()) {
        columnCount_ = std::max(columnCount_, cellsInOpenRow());
    }
}

void Sheet::addCopyOf(const Sheet& other, std::size_t row, std::size_t column) {
    addCell(other.text(row, column), other.isStoredNumber(row, column));
    if (other.isMergedCopy(row, column)) {
        mergedCopies_.resize(ends_.size() - 1);
        mergedCopies_.back() = true;
    }
}

void Sheet::reserve(std::size_t rows, std::size_t cells, std::size_t bytes) {
    rowNumbers_.reserve(std::min(rows, limits::recordRows));
    firstCell_.reserve(std::min(rows, limits::recordRows) + 1);
    ends_.reserve(std::min(cells, mostCells) + 1);
    text_.reserve(std::min(bytes, limits::fileBytes));
}

void Sheet::endRow(long number) {
    if ((ends_[firstCell_.back()] & ~storedNumber) == text_.size()) {
        ends_.resize(firstCell_.back() + 1);
        return;
    }
    if (rowCount() >= limits::recordRows + headRows) {
        throw tablePastLimit(limits::recordRows, "rows");
    }
    firstCell_.push_back(static_cast<std::uint32_t>(ends_.size() - 1));
    rowNumbers_.push_back(static_cast<std::int32_t>(number));
}

Sheet Sheet::filledDown(std::vector<MergedCells> merged, const Progress& progress) const {
    std::sort(merged.begin(), merged.end(),
              [](const MergedCells& a, const MergedCells& b) { return a.firstRow < b.firstRow; });
    struct Source {
        std::size_t row;
        long lastRow;
    };
    std::map<std::size_t, Source> byColumn;
    auto next = merged.begin();
    Sheet filled;
    filled.reserve(rowCount(), ends_.size(), text_.size());
    for (std::size_t row = 0; row < rowCount(); ++row) {
        progress.check();
        std::erase_if(byColumn, [&](const auto& open) { return open.second.lastRow < rowNumber(row); });
        const std::size_t cells = std::max(width(row), byColumn.empty() ? 0 : byColumn.rbegin()->first + 1);
        for (std::size_t column = 0; column < cells; ++column) {
            const auto above = byColumn.find(column);
            const std::size_t from = above == byColumn.end() ? row : above->second.row;
            filled.addCell(text(from, column), isStoredNumber(from, column));
            filled.mergedCopies_.push_back(from != row);
        }
        filled.endRow(rowNumber(row));
        for (; next != merged.end() && next->firstRow <= rowNumber(row); ++next) {
            if (next->firstRow == rowNumber(row) && !text(row, next->column).empty()) {
                byColumn[next->column] = {row, next->lastRow};
            }
        }
    }
    return filled;
}

std::string columnLetters(std::size_t column) {
    const char last = static_cast<char>('A' + column % 26);
    return column < 26 ? std::string(1, last) : columnLetters(column / 26 - 1) + last;
}

std::size_t namesInRow(const Sheet& sheet, std::size_t row, std::span<const std::string> names) {
    std::vector<std::string> absent(names.size());
    std::transform(names.begin(), names.end(), absent.begin(), folded);
    for (std::size_t column = 0; column < sheet.width(row); ++column) {
        std::erase(absent, folded(sheet.text(row, column)));
    }
    return names.size() - absent.size();
}

std::pair<std::size_t, std::size_t> rowWithNames(const Sheet& sheet, std::span<const std::string> names) {
    std::pair<std::size_t, std::size_t> best;
    for (std::size_t row = 0; row < std::min(sheet.rowCount(), Sheet::headRows) && best.second < names.size(); ++row) {
        if (const std::size_t found = namesInRow(sheet, row, names); found > best.second) {
            best = {row, found};
        }
    }
    return best;
}

} // namespace sojourn
