#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace sojourn {

inline bool isDigit(char c) {
    return c >= '0' && c <= '9';
}
/// Bytes beyond ASCII count as letters, so that words can be in any alphabet.
inline bool isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || static_cast<unsigned char>(c) >= 0x80;
}

/// Without outer white space, non-breaking and zero-width spaces included.
std::string_view trimmed(std::string_view text);
std::string lowerAscii(std::string_view text);
/// With a capital first letter, if that is in ASCII.
std::string capitalised(std::string text);
/// In double quotes for a message, and cut short if very long.
std::string inQuotes(std::string_view text);

std::vector<std::string> split(std::string_view text, char separator);
std::string joined(std::span<const std::string> parts, std::string_view separator);
/// "a, b and c", naming at most `most` and counting the rest.
std::string listed(std::span<const std::string> parts, std::string_view conjunction = "and", std::size_t most = 12);
/// The same, with each part in quotes.
std::string listedInQuotes(std::span<const std::string> parts, std::string_view conjunction = "and",
                           std::size_t most = 12);
/// "1 state", "14 states".
std::string counted(std::size_t count, std::string_view one, std::string_view many);
/// The number of characters in UTF-8 text.
std::size_t characterCount(std::string_view text);

/// Insertions, deletions, changes and swaps that turn one word into the other, whatever the case.
std::size_t editDistance(std::string_view first, std::string_view second);
std::optional<std::string> nearest(std::string_view word, std::span<const std::string> known);
/// The remedy for an unknown name: the nearest known one, and all of them when they are few.
std::string didYouMean(std::string_view word, std::span<const std::string> known);
/// `wanted`, or else the first of "wanted 2", "wanted 3", ... that is not taken.
std::string unusedName(const std::string& wanted, std::span<const std::string> taken, std::string_view gap = " ");

} // namespace sojourn
