#include "core/base/keywords.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sojourn {

std::size_t keywordIndex(std::string_view word, std::span<const std::string_view> words, std::string_view subject,
                         const Place& place) {
    const auto found = std::find(words.begin(), words.end(), lowerAscii(trimmed(word)));
    if (found == words.end()) {
        const std::vector<std::string> known(words.begin(), words.end());
        throw Error(place, fmt::format("{} is not a known {}.", inQuotes(word), subject), didYouMean(word, known));
    }
    return static_cast<std::size_t>(found - words.begin());
}

} // namespace sojourn
