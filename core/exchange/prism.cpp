#include "core/exchange/prism.hpp"

#include "core/base/encoding.hpp"
#include "core/base/limits.hpp"
#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/records/values/number_text.hpp"

#include <fmt/core.h>

#include "core/exchange/matrix_import.hpp"
#include <algorithm>
#include <map>

namespace sojourn {
namespace {

/// The lines of a file that hold something, word by word.
class Lines {
public:
    explicit Lines(std::string bytes) {
        const auto marked = markedEncoding(bytes);
        const std::string encoding = marked.value_or(firstInvalidUtf8(bytes) ? "ISO-8859-1" : "UTF-8");
        text_ = toUtf8(std::move(bytes), encoding);
    }

    bool next() {
        while (at_ < text_.size()) {
            std::size_t end = at_;
            while (end < text_.size() && text_[end] != '\n' && text_[end] != '\r') {
                ++end;
            }
            rest_ = std::string_view(text_).substr(at_, end - at_);
            at_ = end + (text_.compare(end, 2, "\r\n") == 0 ? 2 : 1);
            ++number_;
            skipSpaces();
            if (rest_.starts_with('#') || rest_.starts_with("//")) {
                comments_.append(comments_.size() < 1000 ? lowerAscii(rest_.substr(0, 200)) : "");
            } else if (!rest_.empty()) {
                return true;
            }
        }
        rest_ = {};
        return false;
    }

    /// Empty at the end of the line.
    std::string_view word() {
        const auto length = static_cast<std::size_t>(std::find_if(rest_.begin(), rest_.end(), isGap) - rest_.begin());
        const std::string_view found = rest_.substr(0, length);
        rest_.remove_prefix(length);
        skipSpaces();
        return found;
    }

    [[nodiscard]] Error error(std::string what, std::string remedy) const {
        return {Place::line(std::max(number_, 1L)), std::move(what), std::move(remedy)};
    }
    /// Those so far, in lower case.
    [[nodiscard]] const std::string& comments() const { return comments_; }
    [[nodiscard]] double fraction() const { return static_cast<double>(at_) / static_cast<double>(text_.size()); }

private:
    static bool isGap(char c) { return c == ' ' || c == '\t'; }
    void skipSpaces() {
        rest_.remove_prefix(
            static_cast<std::size_t>(std::find_if_not(rest_.begin(), rest_.end(), isGap) - rest_.begin()));
    }

    std::string text_;
    std::size_t at_ = 0;
    long number_ = 0;
    std::string_view rest_;
    std::string comments_;
};

int stateIn(std::string_view word, std::size_t count, const Lines& lines) {
    const auto number = wholeNumber(word);
    if (!number || *number >= count) {
        throw lines.error(fmt::format("{} is not one of the states.", inQuotes(word)),
                          fmt::format("They are numbered from 0 to {}.", count - 1));
    }
    return static_cast<int>(*number);
}

/// The numbers of states and of transitions.
std::pair<std::size_t, std::size_t> readCounts(Lines& lines) {
    lines.next();
    const auto states = wholeNumber(lines.word());
    const auto transitions = wholeNumber(lines.word());
    const std::string_view third = lines.word();
    if (lines.comments().find("mdp)") != std::string::npos || (states && transitions && wholeNumber(third))) {
        throw lines.error("This looks like a model with choices (an MDP), or its first line is missing.",
                          "Export a DTMC or CTMC, whose first line has the numbers of states and transitions.");
    }
    if (!states || !transitions || *states == 0 || !third.empty()) {
        throw lines.error("The file does not begin with the numbers of states and transitions.",
                          "Export it from PRISM with -exporttrans, or add a line such as \"3 4\".");
    }
    if (*states > limits::states || *transitions > limits::transitions) {
        throw lines.error(fmt::format("The model is past the limit of {} states and {} transitions.",
                                      formatWhole(limits::states), formatWhole(limits::transitions)),
                          "Merge states that behave alike.");
    }
    return {*states, *transitions};
}

} // namespace

StateMatrix readPrismTransitions(std::string bytes, const Progress& progress) {
    Lines lines(std::move(bytes));
    const auto [states, expected] = readCounts(lines);
    StateMatrix matrix{.diagonalBalances = false};
    if (const bool ctmc = lines.comments().find("(ctmc)") != std::string::npos;
        ctmc || lines.comments().find("(dtmc)") != std::string::npos) {
        matrix.time = ctmc ? TimeKind::Continuous : TimeKind::Discrete;
    }
    struct Entry {
        int from;
        int to;
        double value;
    };
    std::vector<Entry> entries;
    const std::string recount = "Export the file again, or correct its first line.";
    while (lines.next()) {
        if (entries.size() == expected) {
            throw lines.error(fmt::format("There are more transitions than the {} in the first line.", expected),
                              recount);
        }
        const int from = stateIn(lines.word(), states, lines);
        const int to = stateIn(lines.word(), states, lines);
        const std::string_view word = lines.word();
        const auto value = parseFraction(word);
        if (!value || *value < 0) {
            throw lines.error(fmt::format("{} is not a rate or a probability.", inQuotes(word)),
                              "Write the two states, then a number of 0 or more such as 0.2 or 1/5.");
        }
        entries.push_back({from, to, *value});
        if (entries.size() % 65536 == 0) {
            progress.report(lines.fraction());
        }
    }
    if (entries.size() < expected) {
        throw lines.error(fmt::format("The file ends after {} of its {} transitions.", entries.size(), expected),
                          recount);
    }
    std::stable_sort(entries.begin(), entries.end(), [](const Entry& a, const Entry& b) { return a.from < b.from; });
    auto entry = entries.begin();
    for (int state = 0; state < static_cast<int>(states); ++state) {
        matrix.states.push_back(std::to_string(state));
        for (; entry != entries.end() && entry->from == state; ++entry) {
            matrix.entries.add(entry->to, entry->value);
        }
        matrix.entries.endRow();
    }
    return matrix;
}

void readPrismLabels(std::string bytes, StateMatrix& matrix) {
    Lines lines(std::move(bytes));
    lines.next();
    std::map<std::size_t, std::size_t> positions;
    std::string_view word = lines.word();
    do {
        const std::size_t equals = word.find("=\"");
        const auto number = wholeNumber(word.substr(0, equals));
        if (equals == word.npos || !number || word.size() < equals + 4 || !word.ends_with('"') ||
            !positions.emplace(*number, matrix.labels.size()).second) {
            throw lines.error(word.empty() ? "The file declares no labels."
                                           : fmt::format("{} does not declare a new label.", inQuotes(word)),
                              R"(The first line lists the labels, as in 0="init" 1="deadlock" 2="down".)");
        }
        matrix.labels.push_back({std::string(word.substr(equals + 2, word.size() - equals - 3))});
    } while (!(word = lines.word()).empty());

    while (lines.next()) {
        word = lines.word();
        const std::size_t colon = std::min(word.find(':'), word.size());
        const int state = stateIn(word.substr(0, colon), matrix.states.size(), lines);
        for (word = colon + 1 < word.size() ? word.substr(colon + 1) : lines.word(); !word.empty();
             word = lines.word()) {
            const auto number = wholeNumber(word);
            if (!number || !positions.contains(*number)) {
                throw lines.error(fmt::format("{} is not the number of a label.", inQuotes(word)),
                                  "Use the numbers in the first line, as in \"5: 0 2\".");
            }
            matrix.labels[positions[*number]].states.push_back(state);
        }
    }
    if (findNamed(matrix.labels, continuousLabel)) {
        matrix.time = TimeKind::Continuous;
    }
    if (const auto init = findNamed(matrix.labels, "init"); init && !matrix.labels[*init].states.empty()) {
        matrix.start = matrix.labels[*init].states.front();
        if (matrix.labels[*init].states.size() > 1) {
            matrix.warnings.push_back(
                fmt::format("Several states are labelled \"init\", and the first, {}, is the start.", matrix.start));
        }
    }
}

} // namespace sojourn
