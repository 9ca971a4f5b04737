#include "core/records/tables/delimited.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/records/values/date_text.hpp"
#include "core/records/values/number_text.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace sojourn {
namespace {

/// In the order of Separator.
constexpr std::string_view separatorCharacters = ",;\t| \n";

struct TextField {
    std::string_view text;
    /// The part of the text that was not in quotes.
    std::string_view bare;
    bool endsRow = false;
};

/// Cuts text into fields, one at a time.
class Splitter {
public:
    Splitter(std::string_view text, Separator separator)
        : text_(text), separator_(separatorCharacters[static_cast<std::size_t>(separator)]) {}

    [[nodiscard]] bool done() const { return at_ >= text_.size() && !inRow_; }
    [[nodiscard]] std::size_t offset() const { return at_; }

    /// Its text lasts until the next call. Nothing if a quote is never closed.
    std::optional<TextField> next() {
        skipSpaces();
        // Some exports write ="007" to keep a spreadsheet from dropping the zeros.
        at_ += peek() == '=' && text_.substr(at_).starts_with("=\"") ? 1 : 0;
        const bool quoted = peek() == '"';
        if (quoted && !readQuoted()) {
            return std::nullopt;
        }
        TextField field{.bare = upToSeparator()};
        field.text = quoted ? std::string_view(unquoted_.append(field.bare)) : field.bare;
        field.endsRow = passSeparator();
        inRow_ = !field.endsRow;
        return field;
    }

private:
    [[nodiscard]] char peek() const { return at_ < text_.size() ? text_[at_] : '\n'; }

    void skipSpaces() {
        while (peek() == ' ') {
            ++at_;
        }
    }

    bool readQuoted() {
        unquoted_.clear();
        while (true) {
            const std::size_t close = text_.find('"', at_ + 1);
            if (close == std::string_view::npos) {
                return false;
            }
            unquoted_.append(text_.substr(at_ + 1, close - at_ - 1));
            at_ = close + 1;
            if (peek() != '"') {
                return true;
            }
            unquoted_ += '"';
        }
    }

    std::string_view upToSeparator() {
        const std::size_t start = at_;
        std::size_t end = start;
        while (end < text_.size() && text_[end] != separator_ && text_[end] != '\n' && text_[end] != '\r') {
            ++end;
        }
        at_ = end;
        return text_.substr(start, end - start);
    }

    /// True at the end of a row.
    bool passSeparator() {
        if (separator_ == ' ') {
            skipSpaces();
        }
        if (peek() != '\n' && peek() != '\r') {
            at_ += separator_ == ' ' ? 0 : 1;
            return false;
        }
        const std::string_view rest = text_.substr(at_);
        at_ += rest.starts_with("\r\r\n") ? 3 : rest.starts_with("\r\n") ? 2 : rest.empty() ? 0 : 1;
        return true;
    }

    std::string_view text_;
    char separator_;
    std::size_t at_ = 0;
    bool inRow_ = false;
    std::string unquoted_;
};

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

} // namespace

Sheet readDelimited(std::string_view text, std::optional<Separator> separator, const Progress& progress) {
    while (text.starts_with("\uFEFF")) {
        text.remove_prefix(3);
    }
    text = text.substr(0, text.find_last_not_of(std::string_view("\x1A\0", 2)) + 1);
    const auto declared = declaredSeparator(text);
    Sheet sheet;
    sheet.origin.separator = separator ? *separator : declared ? *declared : likelySeparator(text);
    makeRoom(sheet, text);
    Splitter splitter(text, *sheet.origin.separator);
    for (long row = 1; !splitter.done();) {
        const auto field = splitter.next();
        if (!field) {
            throw Error(Place::cell(row, columnLetters(sheet.cellsInOpenRow())),
                        "A quotation mark opens this cell and is never closed.",
                        "Remove it, or check that the file was not cut short.");
        }
        sheet.addCell(field->text);
        if (field->endsRow) {
            sheet.endRow(row++);
            if (row % 8192 == 0) {
                progress.report(static_cast<double>(splitter.offset()) / static_cast<double>(text.size()));
            }
        }
    }
    return sheet;
}

} // namespace sojourn
