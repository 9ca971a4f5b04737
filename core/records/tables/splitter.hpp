#pragma once

#include "core/project/settings/records/reading_choices.hpp"
#include <optional>
#include <string>
#include <string_view>

namespace sojourn {

/// In the order of Separator.
inline constexpr std::string_view separatorCharacters = ",;\t| \n";

struct TextField {
    std::string_view text;
    /// The part of the text that was not in quotes.
    std::string_view bare;
    bool endsRow = false;
    /// It begins with a quotation mark that was kept as text, since as a quote it would swallow cells or rows.
    bool strayQuote = false;
};

/// Cuts text into fields, one at a time.
class Splitter {
public:
    /// `Strict` is RFC 4180, as spreadsheets copy cells. `AsSaved` also takes apostrophes as quotes, and stray marks.
    enum class Quotes { Strict, AsSaved };

    Splitter(std::string_view text, Separator separator, Quotes quotes = Quotes::AsSaved);

    [[nodiscard]] bool done() const { return at_ >= text_.size() && cells_ == 0; }
    [[nodiscard]] std::size_t offset() const { return at_; }
    /// Its text lasts until the next call. Nothing if a quote is never closed.
    std::optional<TextField> next();

private:
    [[nodiscard]] char peek() const { return at_ < text_.size() ? text_[at_] : '\n'; }
    [[nodiscard]] bool endsCell(std::size_t at) const;
    /// Up to the end of the line.
    [[nodiscard]] std::string_view lineFrom(std::size_t at) const;
    /// How much wider than the last this row would be, if no quote counted from here on.
    [[nodiscard]] std::ptrdiff_t surplusCells(std::size_t from) const;
    [[nodiscard]] bool looksLikeRecord(std::string_view line) const;
    [[nodiscard]] bool isStray(std::size_t open, bool closed) const;
    void skipSpaces();
    bool readQuoted();
    bool readApostrophes();
    std::string_view upToSeparator();
    bool passSeparator();

    std::string_view text_;
    char separator_;
    Quotes quotes_;
    std::size_t at_ = 0;
    /// So far in this row, and in the last row that had several.
    std::ptrdiff_t cells_ = 0;
    std::ptrdiff_t width_ = 0;
    std::string unquoted_;
    bool hasStrays_ = false;
};

} // namespace sojourn
