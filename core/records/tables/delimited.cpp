#include "core/records/tables/delimited.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/records/values/date_text.hpp"
#include "core/records/values/number_text.hpp"

#include "core/records/tables/splitter.hpp"
#include <algorithm>
#include <fmt/core.h>
#include <map>
#include <utility>

namespace sojourn {
namespace {

/// The other separators left in a cell, weighted by how rarely a cell holds them.
double strays(std::string_view cell) {
    cell = trimmed(cell);
    if (isNumber(cell)) {
        return 0;
    }
    double count = 0;
    for (std::size_t i = 0; i < cell.size(); ++i) {
        const bool prose = i + 1 < cell.size() && cell[i + 1] == ' ';
        const double weight = cell[i] == '\t' ? 3 : cell[i] == ';' ? 1.5 : cell[i] == ',' || cell[i] == '|' ? 1 : 0;
        count += prose && cell[i] != '\t' ? weight / 2 : weight;
    }
    return count;
}

/// What a separator makes of the first rows.
struct Trial {
    /// Stray separators and rows of unusual width.
    double faults = 0;
    std::size_t usualWidth = 1;
    std::size_t rows = 0;
    std::size_t usualRows = 0;
    /// Cells that are a number or a date.
    std::size_t values = 0;
};

Trial trialOf(std::string_view text, Separator separator) {
    constexpr std::size_t mostRows = 300;
    constexpr std::size_t mostBytes = 1U << 19U;
    Splitter splitter(text.substr(0, mostBytes), separator);
    Trial trial;
    std::map<std::size_t, std::size_t> rowsOfWidth;
    std::size_t width = 0;
    std::size_t linesOfWords = 0;
    while (!splitter.done() && trial.rows < mostRows) {
        const auto field = splitter.next();
        if (!field) {
            break;
        }
        const std::string_view cell = trimmed(field->text);
        trial.faults += strays(field->bare);
        const bool isValue = isNumberOrDate(cell);
        trial.values += isValue ? 1 : 0;
        ++width;
        if (field->endsRow) {
            // Lines above the first that has a separator are titles, and words under the last are notes.
            const bool within = !cell.empty() && !rowsOfWidth.empty();
            if (width > 1 || (within && isValue)) {
                ++rowsOfWidth[width];
                rowsOfWidth[1] += std::exchange(linesOfWords, 0);
            } else if (within) {
                ++linesOfWords;
            }
            trial.rows += width > 1 || !cell.empty() ? 1 : 0;
            width = 0;
        }
    }
    std::size_t counted = 0;
    for (const auto& [rowWidth, rows] : rowsOfWidth) {
        counted += rows;
        if (rows >= trial.usualRows) {
            trial.usualWidth = rowWidth;
            trial.usualRows = rows;
        }
    }
    trial.faults += static_cast<double>(counted - trial.usualRows);
    return trial;
}

Separator likelySeparator(std::string_view text) {
    const Trial whole = trialOf(text, Separator::None);
    Separator best = Separator::None;
    double least = whole.faults;
    for (const Separator separator : {Separator::Tab, Separator::Semicolon, Separator::Comma, Separator::Bar}) {
        const Trial trial = trialOf(text, separator);
        if (trial.usualWidth > 1 && trial.faults < least) {
            best = separator;
            least = trial.faults;
        }
    }
    // Spaces separate only where they give a regular table, of lines that are not each one number or date.
    const Trial spaced = trialOf(text, Separator::Spaces);
    const bool regular = spaced.usualWidth > 1 && spaced.usualRows * 3 > spaced.rows * 2;
    const bool spacesServe = regular && spaced.values >= spaced.usualRows / 2 && whole.values * 4 < whole.rows;
    return spacesServe && (best == Separator::None || spaced.faults < least) ? Separator::Spaces : best;
}

/// Takes off a first line such as "sep=;", which a spreadsheet obeys and does not show.
std::optional<Separator> declaredSeparator(std::string_view& text) {
    const std::string_view line = text.substr(0, text.substr(0, 8).find_first_of("\r\n")).substr(0, 8);
    const std::string_view word = line.size() == 7 && line[0] == '"' ? line.substr(1, 5) : line;
    const std::size_t position = word.size() == 5 ? separatorCharacters.find(word[4]) : std::string_view::npos;
    if (position == std::string_view::npos || lowerAscii(word.substr(0, 4)) != "sep=") {
        return std::nullopt;
    }
    text.remove_prefix(line.size());
    text.remove_prefix(text.starts_with("\r\n") ? 2 : text.empty() ? 0 : 1);
    return static_cast<Separator>(position);
}

/// The start of the text stands for all of it. Room that is never used costs next to nothing.
void makeRoom(Sheet& sheet, std::string_view text) {
    const std::string_view start = text.substr(0, 65'536);
    const auto inAll = [&](char c) {
        const auto count = static_cast<std::size_t>(std::count(start.begin(), start.end(), c));
        return (count + count / 2 + 1) * (text.size() / (start.size() + 1) + 1);
    };
    const std::size_t lines = inAll('\n');
    const char separator = separatorCharacters[static_cast<std::size_t>(*sheet.origin.separator)];
    sheet.reserve(lines, lines + inAll(separator), text.size());
}

Sheet readCells(std::string_view text, std::optional<Separator> separator, Splitter::Quotes quotes,
                const Progress& progress) {
    while (text.starts_with("\uFEFF")) {
        text.remove_prefix(3);
    }
    text = text.substr(0, text.find_last_not_of(std::string_view("\x1A\0", 2)) + 1);
    const auto declared = declaredSeparator(text);
    Sheet sheet;
    sheet.origin.separator = separator ? *separator : declared ? *declared : likelySeparator(text);
    makeRoom(sheet, text);
    Splitter splitter(text, *sheet.origin.separator, quotes);
    long firstDitto = 0;
    long firstStray = 0;
    for (long row = 1; !splitter.done();) {
        const auto field = splitter.next();
        if (!field) {
            throw Error(Place::cell(row, columnLetters(sheet.cellsInOpenRow())),
                        "A quotation mark opens this cell and is never closed.",
                        "Remove it, or check that the file was not cut short.");
        }
        if (quotes == Splitter::Quotes::AsSaved && sheet.rowCount() > 1 &&
            (field->text == "\"" || field->text == "〃")) {
            firstDitto = firstDitto == 0 ? row : firstDitto;
            sheet.addCell(std::string(sheet.text(sheet.rowCount() - 1, sheet.cellsInOpenRow())));
        } else {
            firstStray = firstStray == 0 && field->strayQuote ? row : firstStray;
            sheet.addCell(field->text);
        }
        if (field->endsRow) {
            sheet.endRow(row++);
            if (row % 8192 == 0) {
                progress.report(static_cast<double>(splitter.offset()) / static_cast<double>(text.size()));
            }
        }
    }
    if (firstDitto > 0) {
        sheet.origin.warnings.push_back(fmt::format(
            "A quotation mark alone, as in row {}, was read as ditto: the same as the cell above.", firstDitto));
    }
    if (firstStray > 0) {
        sheet.origin.warnings.push_back(fmt::format("The quotation mark that opens a cell in row {} was kept as text, "
                                                    "since it would swallow the rows under it. Remove it to be sure.",
                                                    firstStray));
    }
    return sheet;
}

} // namespace

Sheet readDelimited(std::string_view text, std::optional<Separator> separator, const Progress& progress) {
    return readCells(text, separator, Splitter::Quotes::AsSaved, progress);
}

Sheet pastedSheet(std::string_view text) {
    return readCells(text, Separator::Tab, Splitter::Quotes::Strict, {});
}

} // namespace sojourn
