#include "core/base/text.hpp"

#include "core/base/numbers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <unordered_set>

namespace sojourn {
namespace {

constexpr std::size_t longestCompared = 64;

bool continuesCharacter(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

bool plainlyVisible(char byte) {
    return byte > ' ' && byte < '\x7f';
}

/// Whether the part stands in the text with no letter on either side.
bool holdsWord(std::string_view text, std::string_view part) {
    const std::size_t at = lowerAscii(text).find(lowerAscii(part));
    const std::size_t end = at + part.size();
    return characterCount(part) >= 3 && at != std::string::npos && (at == 0 || !isLetter(text[at - 1])) &&
           (end == text.size() || !isLetter(text[end]));
}

/// Lower for a likelier meaning. Nothing unless the word is the name with a slip or two, its start, or a word of it.
std::optional<std::pair<std::size_t, std::size_t>> likeness(std::string_view word, std::string_view name) {
    const std::size_t length = characterCount(word);
    const std::size_t longer = std::max(length, characterCount(name));
    const std::size_t slips = longer <= 2 ? 0 : longer <= 5 ? 1 : longer <= 11 ? 2 : 3;
    const std::size_t whole = editDistance(word, name);
    if (whole <= slips) {
        return std::pair(whole, whole);
    }
    if (length >= 3 && editDistance(word, name.substr(0, word.size())) == 0) {
        return std::pair(std::size_t{1}, whole);
    }
    if (length >= 4 && editDistance(word, name.substr(0, word.size() + 1)) <= 1) {
        return std::pair(std::size_t{2}, whole);
    }
    return holdsWord(name, word) || holdsWord(word, name) ? std::optional(std::pair(std::size_t{4}, whole))
                                                          : std::nullopt;
}

} // namespace

std::string_view trimmed(std::string_view text) {
    static constexpr std::array<std::string_view, 10> spaces{" ",      "\t",     "\r",     "\n",     "\u00A0",
                                                             "\u202F", "\u2009", "\u200B", "\u3000", "\uFEFF"};
    std::size_t before = 0;
    while (before != text.size() && !text.empty() && !(plainlyVisible(text.front()) && plainlyVisible(text.back()))) {
        before = text.size();
        for (const std::string_view space : spaces) {
            if (text.starts_with(space)) {
                text.remove_prefix(space.size());
            }
            if (text.ends_with(space)) {
                text.remove_suffix(space.size());
            }
        }
    }
    return text;
}

std::string lowerAscii(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) {
        if (c >= 'A' && c <= 'Z') {
            c = static_cast<char>(c - 'A' + 'a');
        }
    }
    return lower;
}

std::string capitalised(std::string text) {
    if (!text.empty() && text[0] >= 'a' && text[0] <= 'z') {
        text[0] = static_cast<char>(text[0] - 'a' + 'A');
    }
    return text;
}

std::string inQuotes(std::string_view text) {
    std::size_t length = 120;
    if (text.size() <= length) {
        return std::string(1, '"').append(text).append(1, '"');
    }
    while (length > 0 && continuesCharacter(text[length])) {
        --length;
    }
    return fmt::format("\"{}…\"", text.substr(0, length));
}

std::vector<std::string> split(std::string_view text, char separator) {
    std::vector<std::string> parts;
    for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        parts.emplace_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    parts.emplace_back(text);
    return parts;
}

std::string joined(std::span<const std::string> parts, std::string_view separator) {
    std::string text;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        text.append(i > 0 ? separator : "").append(parts[i]);
    }
    return text;
}

std::string listed(std::span<const std::string> parts, std::string_view conjunction, std::size_t most) {
    if (parts.size() > most) {
        return fmt::format("{} {} {} more", joined(parts.first(most), ", "), conjunction,
                           formatWhole(static_cast<double>(parts.size() - most)));
    }
    if (parts.size() < 2) {
        return joined(parts, "");
    }
    return fmt::format("{} {} {}", joined(parts.first(parts.size() - 1), ", "), conjunction, parts.back());
}

std::string listedInQuotes(std::span<const std::string> parts, std::string_view conjunction, std::size_t most) {
    std::vector<std::string> quoted(parts.size());
    for (std::size_t i = 0; i < std::min(parts.size(), most); ++i) {
        quoted[i] = inQuotes(parts[i]);
    }
    return listed(quoted, conjunction, most);
}

std::string counted(std::size_t count, std::string_view one, std::string_view many) {
    return fmt::format("{} {}", formatWhole(static_cast<double>(count)), count == 1 ? one : many);
}

std::size_t characterCount(std::string_view text) {
    return text.size() - static_cast<std::size_t>(std::count_if(text.begin(), text.end(), continuesCharacter));
}

std::size_t editDistance(std::string_view first, std::string_view second) {
    const std::string a = lowerAscii(first.substr(0, longestCompared));
    const std::string b = lowerAscii(second.substr(0, longestCompared));
    std::array<std::array<std::size_t, longestCompared + 1>, 3> rows{};
    std::iota(rows[0].begin(), rows[0].end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        auto& row = rows[i % 3];
        const auto& above = rows[(i + 2) % 3];
        const auto& twoAbove = rows[(i + 1) % 3];
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = std::min(row[j], twoAbove[j - 2] + 1);
            }
        }
    }
    return rows[a.size() % 3][b.size()];
}

std::optional<std::string> nearest(std::string_view word, std::span<const std::string> known) {
    const std::string* best = nullptr;
    std::pair<std::size_t, std::size_t> least;
    for (const std::string& candidate : known) {
        const auto distance = likeness(word, candidate);
        if (distance && (best == nullptr || *distance < least)) {
            best = &candidate;
            least = *distance;
        }
    }
    return best == nullptr ? std::nullopt : std::optional(*best);
}

std::string didYouMean(std::string_view word, std::span<const std::string> known) {
    if (known.empty()) {
        return "There are none yet: add one first.";
    }
    const std::string choices =
        fmt::format("The {} {}.", known.size() == 1 ? "only choice is" : "choices are", listedInQuotes(known));
    const auto best = nearest(word, known);
    if (!best) {
        return choices;
    }
    const std::string question = fmt::format("Did you mean {}?", inQuotes(*best));
    return known.size() > 1 && known.size() <= 8 ? question + " " + choices : question;
}

std::string unusedName(const std::string& wanted, std::span<const std::string> taken, std::string_view gap) {
    const std::unordered_set<std::string_view> names(taken.begin(), taken.end());
    std::string name = wanted;
    for (int number = 2; names.contains(name); ++number) {
        name = fmt::format("{}{}{}", wanted, gap, number);
    }
    return name;
}

} // namespace sojourn
