#include "core/base/encoding.hpp"
#include "core/base/text.hpp"
#include "core/records/tables/code_page.hpp"
#include "core/records/tables/delimited.hpp"
#include "core/records/tables/sheet.hpp"
#include "core/records/tables/workbook.hpp"
#include "core/records/values/names.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sojourn {
namespace {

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
        sheet.origin.warnings.push_back(
            fmt::format("The file is not Unicode and was read as {}. If letters look wrong, choose its encoding{}.",
                        encoding, optionHint("--encoding")));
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
            fmt::format("Of the workbook's {} sheets, only {} was read. Another can be chosen{}.", names.size(),
                        inQuotes(names[chosen]), optionHint("--sheet")));
    }
    return sheet;
}

} // namespace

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
        throw Error({}, "The file is empty.", "Choose a file with a row of column names and the records under it.");
    }
    return sheet;
}

} // namespace sojourn
