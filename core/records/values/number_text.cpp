#include "core/records/values/number_text.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <initializer_list>

namespace sojourn {
namespace {

/// Takes one of these off the front of the text.
bool take(std::string_view& text, std::initializer_list<std::string_view> choices) {
    for (const std::string_view choice : choices) {
        if (text.starts_with(choice)) {
            text.remove_prefix(choice.size());
            return true;
        }
    }
    return false;
}

std::string_view takeDigits(std::string_view& text) {
    const auto count = static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), isDigit) - text.begin());
    const std::string_view digits = text.substr(0, count);
    text.remove_prefix(count);
    return digits;
}

/// Appends the whole part without its separators. Groups have three digits; those before the last
/// may have two, as in India. False if the grouping is wrong.
bool takeWholePart(std::string_view& text, DecimalMark mark, std::string& plain) {
    const std::string_view first = takeDigits(text);
    plain.append(first);
    std::size_t last = 0;
    while (take(text, {mark == DecimalMark::Point ? "," : ".", " ", "\u00A0", "\u202F", "\u2009", "'", "’"})) {
        const std::string_view group = takeDigits(text);
        last = group.size();
        if (first.empty() || first.size() > 3 || first[0] == '0' || last < 2 || last > 3 ||
            (last == 2 && (mark == DecimalMark::Comma || first.size() == 3))) {
            return false;
        }
        plain.append(group);
    }
    return last != 2;
}

/// East Asian keyboards type U+FF01 to U+FF1F for "!" to "?", the digits among them. Empty if there are none.
std::string fromFullWidth(std::string_view text) {
    std::string narrow;
    for (std::size_t at = text.find("\xEF\xBC"); at != std::string_view::npos && at + 2 < text.size();
         at = text.find("\xEF\xBC")) {
        narrow.append(text.substr(0, at)).push_back(static_cast<char>(static_cast<unsigned char>(text[at + 2]) - 0x60));
        text.remove_prefix(at + 3);
    }
    return narrow.empty() ? narrow : narrow.append(text);
}

} // namespace

std::optional<double> writtenNumber(std::string_view text, DecimalMark mark) {
    constexpr std::size_t longest = 400;
    if (text.empty() || text.size() > longest) {
        return std::nullopt;
    }
    if (text.size() == 1 && isDigit(text[0])) {
        return text[0] - '0';
    }
    const char decimal = mark == DecimalMark::Point ? '.' : ',';
    if (std::all_of(text.begin(), text.end(), [&](char c) { return isDigit(c) || (c == '.' && decimal == '.'); })) {
        return parseNumber(text);
    }
    if (const std::string narrow = fromFullWidth(text); !narrow.empty()) {
        return writtenNumber(narrow, mark);
    }
    const bool percent = text.ends_with('%');
    text = percent ? trimmed(text.substr(0, text.size() - 1)) : text;
    std::string plain;
    if (take(text, {"-", "−", "–"})) {
        plain = "-";
    } else {
        take(text, {"+"});
    }
    if (!takeWholePart(text, mark, plain)) {
        return std::nullopt;
    }
    if (take(text, {std::string_view(&decimal, 1)})) {
        plain.append(".").append(takeDigits(text));
    }
    if (!text.empty() && text[0] != 'e' && text[0] != 'E') {
        return std::nullopt;
    }
    // Moving the point in the text gives the nearest double, which dividing by 100 may not.
    const auto value = parseNumber(plain.append(percent && text.empty() ? "e-2" : text));
    return value && percent && !text.empty() ? *value / 100 : value;
}

bool isPlainDecimal(std::string_view text) {
    const std::string_view whole = takeDigits(text);
    if (whole.empty() || whole.size() > 15 || !text.starts_with('.')) {
        return false;
    }
    text.remove_prefix(1);
    const std::size_t decimals = takeDigits(text).size();
    return text.empty() && decimals > 0 && decimals <= 20;
}

bool isNumber(std::string_view text) {
    return isPlainDecimal(text) || writtenNumber(text, DecimalMark::Point) || writtenNumber(text, DecimalMark::Comma);
}

std::optional<std::size_t> wholeNumber(std::string_view text, int base) {
    std::size_t number = 0;
    const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), number, base);
    return failure == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

std::optional<double> parseFraction(std::string_view text) {
    const std::size_t bar = text.find('/');
    const auto above = parseNumber(text.substr(0, bar));
    const auto below = bar == text.npos ? std::optional(1.0) : parseNumber(text.substr(bar + 1));
    return above && below && std::isfinite(*above / *below) ? std::optional(*above / *below) : std::nullopt;
}

std::optional<double> writtenHours(std::string_view text) {
    auto hours = parseNumber(takeDigits(text));
    int parts = 0;
    for (double size = 60; hours && parts < 2 && take(text, {":"}); size *= 60, ++parts) {
        const std::string_view digits = takeDigits(text);
        if (digits.size() != 2 || digits[0] > '5') {
            return std::nullopt;
        }
        *hours += ((digits[0] - '0') * 10 + digits[1] - '0') / size;
    }
    return parts > 0 && text.empty() ? hours : std::nullopt;
}

} // namespace sojourn
