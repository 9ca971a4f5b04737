#include "core/records/tables/splitter.hpp"

#include "core/base/text.hpp"
#include "core/records/values/date_text.hpp"
#include <algorithm>

namespace sojourn {

Splitter::Splitter(std::string_view text, Separator separator, Quotes quotes)
    : text_(text), separator_(separatorCharacters[static_cast<std::size_t>(separator)]), quotes_(quotes) {}

std::optional<TextField> Splitter::next() {
    skipSpaces();
    // Some exports write ="007" to keep a spreadsheet from dropping the zeros.
    at_ += peek() == '=' && text_.substr(at_).starts_with("=\"") ? 1 : 0;
    TextField field;
    bool quoted = peek() == '"';
    if (quoted) {
        const std::size_t open = at_;
        const bool closed = readQuoted();
        field.strayQuote = quotes_ == Quotes::AsSaved && isStray(open, closed);
        if (field.strayQuote) {
            hasStrays_ = true;
            at_ = open;
            quoted = false;
        } else if (!closed) {
            return std::nullopt;
        }
    } else if (peek() == '\'' && quotes_ == Quotes::AsSaved) {
        quoted = readApostrophes();
    }
    field.bare = upToSeparator();
    field.text = quoted ? std::string_view(unquoted_.append(field.bare)) : field.bare;
    field.endsRow = passSeparator();
    ++cells_;
    if (field.endsRow) {
        width_ = cells_ > 1 ? cells_ : width_;
        cells_ = 0;
    }
    return field;
}

bool Splitter::endsCell(std::size_t at) const {
    while (at < text_.size() && text_[at] == ' ' && separator_ != ' ') {
        ++at;
    }
    return at >= text_.size() || text_[at] == separator_ || text_[at] == '\n' || text_[at] == '\r';
}

std::string_view Splitter::lineFrom(std::size_t at) const {
    // Far beyond any row of records, and it keeps a file of one line from taking quadratic time.
    constexpr std::size_t longest = 8192;
    const std::string_view rest = text_.substr(at, longest);
    return {rest.begin(), std::find_if(rest.begin(), rest.end(), [](char c) { return c == '\n' || c == '\r'; })};
}

std::ptrdiff_t Splitter::surplusCells(std::size_t from) const {
    const std::string_view line = lineFrom(from);
    return cells_ + 1 + std::count(line.begin(), line.end(), separator_) - width_;
}

bool Splitter::looksLikeRecord(std::string_view line) const {
    const std::vector<std::string> cells = split(line, separator_);
    return std::ssize(cells) == width_ && std::any_of(cells.begin(), cells.end(), [](const std::string& cell) {
               return isNumberOrDate(trimmed(cell));
           });
}

bool Splitter::isStray(std::size_t open, bool closed) const {
    const bool alone = endsCell(open + 1);
    const bool inLine = closed && unquoted_.find_first_of("\r\n") == std::string::npos;
    if ((inLine && !alone) || surplusCells(open) != 0) {
        return false;
    }
    if (inLine || !closed) {
        return alone || (!closed && hasStrays_);
    }
    // A remark of several lines is not made of lines like the records.
    int lead = 0;
    std::size_t at = open + lineFrom(open).size();
    for (int lines = 0; lines < 20 && (at = text_.find_first_not_of("\r\n", at)) < at_; ++lines) {
        lead += looksLikeRecord(lineFrom(at)) ? 1 : -2;
        at += lineFrom(at).size();
    }
    return lead > 0;
}

void Splitter::skipSpaces() {
    while (peek() == ' ') {
        ++at_;
    }
}

bool Splitter::readQuoted() {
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

/// As the National Bridge Inventory and databases write text. An apostrophe inside may be doubled or not.
bool Splitter::readApostrophes() {
    const std::string_view line = lineFrom(at_);
    std::size_t close = line.find('\'', 1);
    while (close != std::string_view::npos && !endsCell(at_ + close + 1)) {
        close = line.find('\'', close + 1);
    }
    if (close == std::string_view::npos) {
        return false;
    }
    const std::string_view inside = line.substr(1, close - 1);
    // One apostrophe alone marks text, or keeps a spreadsheet from running a formula.
    const bool guard = inside.find_first_of("=+-@") == 0 && !isNumberOrDate(inside);
    if (inside.find(separator_) != std::string_view::npos ? surplusCells(at_) <= 0 : guard) {
        return false;
    }
    unquoted_.clear();
    for (std::size_t i = 0; i < inside.size(); i += inside.substr(i).starts_with("''") ? 2 : 1) {
        unquoted_ += inside[i];
    }
    at_ += close + 1;
    return true;
}

std::string_view Splitter::upToSeparator() {
    const std::size_t start = at_;
    std::size_t end = start;
    while (end < text_.size() && text_[end] != separator_ && text_[end] != '\n' && text_[end] != '\r') {
        ++end;
    }
    at_ = end;
    return text_.substr(start, end - start);
}

/// True at the end of a row.
bool Splitter::passSeparator() {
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

} // namespace sojourn
