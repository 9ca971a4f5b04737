#include "core/records/sheet.hpp"

#include "core/base/encoding.hpp"
#include "core/base/files.hpp"
#include "core/base/limits.hpp"
#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/records/code_page.hpp"
#include "core/records/delimited.hpp"
#include "core/records/names.hpp"
#include "core/records/workbook.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sojourn {
namespace {

Error pastLimit(std::size_t limit, std::string_view things) {
    return {{},
            fmt::format("The table has more than the limit of {} {}.", formatWhole(static_cast<double>(limit)), things),
            "Split it, or remove what is not needed."};
}

Error emptyFile() {
    return {{}, "The file is empty.", "Choose a file with a row of column names and the records under it."};
}

bool looksBinary(std::string_view bytes) {
    const std::string_view start = bytes.substr(0, 4096);
    const auto controls =
        std::count_if(start.begin(), start.end(), [](char c) { return static_cast<unsigned char>(c) < '\t'; });
    return controls > 1 && controls * 100 > std::ssize(start);
}

Sheet readText(std::string_view bytes, const ReadingChoices& choices, const Progress& progress,
               const Expected& expected) {
    const auto marked = markedEncoding(bytes);
    std::string encoding = marked.value_or(choices.encoding);
    const bool wide = folded(encoding).starts_with("utf-16") || folded(encoding).starts_with("utf-32");
    if (!wide && looksBinary(bytes)) {
        throw Error({}, "This is neither a table of text nor an .xlsx workbook.",
                    "Open it in a spreadsheet and save it as .xlsx or CSV.");
    }
    const bool utf8 = !wide && !firstInvalidUtf8(bytes);
    const bool guessed = encoding.empty() && !utf8;
    if (encoding.empty()) {
        encoding = utf8 ? "UTF-8" : likelyCodePage(bytes, expected);
    }
    std::string converted;
    if (encoding != "UTF-8" || !utf8) {
        bytes = converted = toUtf8(std::string(bytes), encoding);
    }
    const std::string start = lowerAscii(trimmed(bytes.substr(0, 64)));
    if (start.starts_with("<?xml") || start.starts_with("<html") || start.starts_with("<!doctype") ||
        start.starts_with("<table") || start.starts_with("%pdf")) {
        throw Error({}, "This is a web page, XML or PDF, not a table of text.",
                    "Open it in a spreadsheet and save it as .xlsx or CSV.");
    }
    Sheet sheet = readDelimited(bytes, choices.separator, progress);
    sheet.origin.encoding = encoding;
    if (guessed) {
        sheet.origin.warnings.push_back(fmt::format(
            "The file is not Unicode and was read as {}. If letters look wrong, choose its encoding (--encoding).",
            encoding));
    }
    return sheet;
}

std::size_t sheetNamed(const std::vector<std::string>& names, const std::string& name) {
    if (const auto found = findName(names, name)) {
        return *found;
    }
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (name == std::to_string(i + 1)) {
            return i;
        }
    }
    throw Error(Place::option("--sheet"), fmt::format("The workbook has no sheet {}.", inQuotes(name)),
                fmt::format("Its sheets are {}.", listedInQuotes(names)));
}

/// The first visible sheet that has the expected columns, or else the likeliest by its first rows.
std::size_t likelySheet(Workbook& workbook, const Expected& expected, const Progress& progress) {
    std::size_t best = 0;
    std::tuple<std::size_t, bool, bool, bool> bestMerit;
    for (std::size_t i = 0; workbook.names().size() > 1 && i < workbook.names().size(); ++i) {
        const Sheet head = workbook.read(i, progress, Sheet::headRows);
        const bool filled = head.rowCount() > 0;
        const std::tuple merit{rowWithNames(head, expected.columns).second, filled && !workbook.isHidden(i),
                               head.rowCount() > 2 && head.columnCount() > 1, filled};
        if (merit > bestMerit) {
            best = i;
            bestMerit = merit;
        }
    }
    return best;
}

Sheet readWorkbook(std::string_view bytes, const ReadingChoices& choices, const Progress& progress,
                   const Expected& expected) {
    Workbook workbook(bytes, progress.silent());
    const std::vector<std::string>& names = workbook.names();
    const std::size_t chosen =
        choices.sheet.empty() ? likelySheet(workbook, expected, progress.silent()) : sheetNamed(names, choices.sheet);
    Sheet sheet = workbook.read(chosen, progress);
    if (sheet.rowCount() == 0) {
        throw Error({}, fmt::format("The sheet {} is empty.", inQuotes(names[chosen])),
                    "Choose a sheet with a row of column names and the records under it.");
    }
    sheet.origin = {.sheet = names[chosen], .sheets = names};
    if (choices.sheet.empty() && names.size() > 1) {
        sheet.origin.warnings.push_back(
            fmt::format("Of the workbook's {} sheets, only {} was read. Another can be chosen (--sheet).", names.size(),
                        inQuotes(names[chosen])));
    }
    return sheet;
}

} // namespace

void Sheet::addCell(std::string_view text, bool isStoredNumber) {
    text = trimmed(text);
    if (cellsInOpenRow() >= mostColumns) {
        throw pastLimit(mostColumns, "columns");
    }
    if (ends_.size() > mostCells) {
        throw pastLimit(mostCells, "cells");
    }
    if (text_.size() + text.size() > limits::fileBytes) {
        throw pastLimit(1, "GiB of text");
    }
    text_.append(text);
    ends_.push_back(static_cast<std::uint32_t>(text_.size()) | (isStoredNumber ? storedNumber : 0));
    if (!text.empty()) {
        columnCount_ = std::max(columnCount_, cellsInOpenRow());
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
        throw pastLimit(limits::recordRows, "rows");
    }
    firstCell_.push_back(static_cast<std::uint32_t>(ends_.size() - 1));
    rowNumbers_.push_back(static_cast<std::int32_t>(number));
}

Sheet readSheet(std::string_view bytes, const ReadingChoices& choices, const Progress& progress,
                const Expected& expected) {
    if (bytes.starts_with("\xD0\xCF\x11\xE0")) {
        throw Error({}, "This is an old .xls workbook, or one with a password.",
                    "Open it in a spreadsheet and save it as .xlsx without a password, or as CSV.");
    }
    if (isZip(bytes)) {
        return readWorkbook(bytes, choices, progress, expected);
    }
    Sheet sheet = readText(bytes, choices, progress, expected);
    if (sheet.rowCount() == 0) {
        throw emptyFile();
    }
    return sheet;
}

Sheet loadSheet(const std::filesystem::path& path, const ReadingChoices& choices, const Progress& progress,
                const Expected& expected) {
    try {
        return readSheet(readFile(path), choices, progress, expected);
    } catch (const Error& error) {
        throw error.inFile(pathText(path));
    }
}

Sheet pastedSheet(std::string_view text) {
    return readDelimited(text, Separator::Tab, {});
}

std::string columnLetters(std::size_t column) {
    const char last = static_cast<char>('A' + column % 26);
    return column < 26 ? std::string(1, last) : columnLetters(column / 26 - 1) + last;
}

std::pair<std::size_t, std::size_t> rowWithNames(const Sheet& sheet, std::span<const std::string> names) {
    std::vector<std::string> keys(names.size());
    std::transform(names.begin(), names.end(), keys.begin(), folded);
    std::pair<std::size_t, std::size_t> best;
    for (std::size_t row = 0; row < std::min(sheet.rowCount(), Sheet::headRows) && best.second < keys.size(); ++row) {
        std::vector<std::string> absent = keys;
        for (std::size_t column = 0; column < sheet.width(row); ++column) {
            std::erase(absent, folded(sheet.text(row, column)));
        }
        if (keys.size() - absent.size() > best.second) {
            best = {row, keys.size() - absent.size()};
        }
    }
    return best;
}

} // namespace sojourn
