#include "core/records/tables/totals.hpp"

#include "core/base/text.hpp"
#include "core/records/values/date_text.hpp"
#include "core/records/values/names.hpp"
#include "core/records/values/number_text.hpp"

#include <algorithm>
#include <set>

namespace sojourn {
namespace {

std::string labelIn(std::string_view text) {
    text.remove_suffix(text.ends_with(':') ? 1 : 0);
    return lowerAscii(text);
}

bool namesATotal(std::string_view text) {
    static const std::set<std::string, std::less<>> alone{
        "median", "min", "minimum", "max", "maximum", "count", "std dev", "stdev", "standard deviation"};
    static const std::set<std::string, std::less<>> amongWords{
        "total", "totals", "subtotal",   "sum",     "summe",          "gesamt",   "totaal",     "totale", "average",
        "avg",   "mean",   "mittelwert", "moyenne", "gesamtergebnis", "ergebnis", "eindtotaal", "summa",  "suma",
        "razem", "celkem", "合計",       "総計",    "总计",           "итого",    "Итого"};
    const std::string label = labelIn(text);
    const std::vector<std::string> words = split(label, ' ');
    return alone.contains(label) || amongWords.contains(words.front()) || amongWords.contains(words.back());
}

/// The columns of a row that hold words, and how many hold anything. Nothing is worked out from a row with a date.
struct Filling {
    std::vector<std::size_t> words;
    std::size_t filled = 0;
    bool dated = false;

    Filling(const Sheet& sheet, std::size_t row) {
        for (std::size_t column = 0; column < sheet.width(row); ++column) {
            const std::string_view text = sheet.text(row, column);
            filled += text.empty() ? 0 : 1;
            dated = dated || writtenDate(text);
            if (std::any_of(text.begin(), text.end(), isLetter) && !isNumber(text)) {
                words.push_back(column);
            }
        }
    }
};

/// In any language: a word, then a gap that no record has, then a number far above all those over it.
bool standsOut(const Sheet& sheet, std::size_t header, std::size_t row, std::size_t label) {
    const std::string_view word = sheet.text(row, label);
    std::size_t column = label + 1;
    while (column < sheet.width(row) && sheet.text(row, column).empty()) {
        ++column;
    }
    const auto number = writtenNumber(sheet.text(row, column), DecimalMark::Point);
    if (column == label + 1 || !number || row < header + 10 || std::any_of(word.begin(), word.end(), isDigit)) {
        return false;
    }
    for (std::size_t other = header + 1; other < row; ++other) {
        if (sheet.text(other, label + 1).empty() ||
            3 * writtenNumber(sheet.text(other, column), DecimalMark::Point).value_or(0) > *number) {
            return false;
        }
    }
    return true;
}

bool isTotal(const Sheet& sheet, std::size_t header, std::size_t row, std::span<const std::string> grades) {
    const Filling filling(sheet, row);
    if (filling.words.empty() || filling.dated) {
        return false;
    }
    const std::size_t column = filling.words.front();
    const std::string_view label = sheet.text(row, column);
    // To the right of the figures, a word is a grade or a remark unless it is all that a total is called.
    const bool placed =
        column == sheet.firstFilled(row) || sheet.text(header, column).empty() || labelIn(label) == "total";
    const bool bare = filling.words.size() == 1 || filling.filled < Filling(sheet, header + 1).filled;
    if (!placed || !bare || (!namesATotal(label) && !standsOut(sheet, header, row, column)) ||
        findName(grades, label)) {
        return false;
    }
    for (std::size_t other = header + 1; other < row; ++other) {
        if (sheet.text(other, column) == label) {
            return false;
        }
    }
    return true;
}

} // namespace

bool isSubtotal(const Sheet& sheet, std::size_t row) {
    const std::size_t column = sheet.firstFilled(row);
    const std::string_view text = sheet.text(row, column);
    if (text.find("otal") == text.npos && text.find("OTAL") == text.npos) {
        return false;
    }
    const std::string label = labelIn(text);
    const std::string above = lowerAscii(sheet.text(row - 1, column));
    return label != above && (label == "subtotal" || label == "sub-total" || label == above + " total");
}

std::size_t firstClosingTotal(const Sheet& sheet, std::size_t header, std::size_t end,
                              std::span<const std::string> grades) {
    constexpr std::size_t mostRows = 12;
    std::size_t first = end;
    for (std::size_t row = end - 1; row > header + 1 && row + mostRows >= end; --row) {
        if (isTotal(sheet, header, row, grades)) {
            first = row;
        } else if (const Filling filling(sheet, row); filling.dated || filling.filled > filling.words.size()) {
            break; // A line of words alone may stand under the totals, but no record does.
        }
    }
    return first;
}

} // namespace sojourn
