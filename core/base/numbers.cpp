#include "core/base/numbers.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"

#include <fast_float/fast_float.h>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

NumberLocale& currentLocale() {
    static NumberLocale locale;
    return locale;
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
    for (std::size_t at = 0; !from.empty() && (at = text.find(from, at)) != std::string::npos; at += to.size()) {
        text.replace(at, from.size(), to);
    }
    return text;
}

std::string withoutTrailingZeros(std::string text) {
    if (text.find('.') != std::string::npos) {
        text.erase(text.find_last_not_of('0') + 1);
        if (text.back() == '.') {
            text.pop_back();
        }
    }
    return text;
}

std::string localised(const std::string& plain) {
    const std::size_t start = plain.starts_with('-') ? 1 : 0;
    const auto end = static_cast<std::size_t>(std::find(plain.begin(), plain.end(), '.') - plain.begin());
    std::string text = plain.substr(0, end);
    for (std::size_t at = end; at > start + 3; at -= 3) {
        text.insert(at - 3, numberLocale().group);
    }
    return end < plain.size() ? text + numberLocale().decimal + plain.substr(end + 1) : text;
}

std::string format(double value, int digits, bool keepZeros) {
    if (std::isnan(value)) {
        return "–";
    }
    if (std::isinf(value)) {
        return value > 0 ? "∞" : "-∞";
    }
    if (value == 0) {
        return "0";
    }
    const std::string scientific = fmt::format("{:.{}e}", value, digits - 1);
    const auto mark =
        static_cast<std::size_t>(std::find(scientific.begin(), scientific.end(), 'e') - scientific.begin());
    const int exponent = std::stoi(scientific.substr(mark + 1));
    const bool plain = exponent >= -5 && exponent < 12;
    std::string text =
        plain ? fmt::format("{:.{}f}", value, std::max(0, digits - 1 - exponent)) : scientific.substr(0, mark);
    text = localised(keepZeros ? text : withoutTrailingZeros(text));
    return plain ? text : fmt::format("{}e{}", text, exponent);
}

/// Whether the whole part is in groups of three, as in 1,234,567.
bool wellGrouped(std::string_view text, std::string_view group, std::string_view decimal) {
    text = text.substr(0, text.find(decimal));
    text.remove_prefix(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
    const std::vector<std::string> groups = split(replaced(std::string(text), group, "|"), '|');
    return groups.size() > 1 && !groups[0].empty() && groups[0].size() <= 3 && groups[0][0] != '0' &&
           std::all_of(groups.begin() + 1, groups.end(), [](const std::string& part) { return part.size() == 3; });
}

double roundUpAmong(double value, std::initializer_list<double> steps) {
    if (!(value > 0) || std::isinf(value)) {
        return 1;
    }
    const double power = std::pow(10.0, std::floor(std::log10(value)));
    for (const double step : steps) {
        if (step * power >= value * (1 - 1e-9)) {
            return roundToDigits(step * power, 3);
        }
    }
    return roundToDigits(10 * power, 3);
}

} // namespace

void setNumberLocale(NumberLocale locale) {
    currentLocale() = std::move(locale);
}

const NumberLocale& numberLocale() {
    return currentLocale();
}

std::string formatNumber(double value, int digits) {
    return format(value, digits, false);
}

std::string formatFigure(double value, int digits) {
    return format(value, digits, true);
}

std::string formatWhole(double value) {
    return format(std::round(value), std::abs(value) < 1e12 ? 1 : 4, false);
}

std::string formatPercentNumber(double share, int digits) {
    if (share > 0.99 && share < 1 - 1e-13) {
        digits = std::max(digits, 1 + static_cast<int>(std::ceil(-std::log10(1 - share))));
    }
    return format(100 * share, digits, std::abs(share - 1) > 1e-13);
}

std::string formatPercent(double share, int digits) {
    return std::isnan(share) ? "–" : formatPercentNumber(share, digits) + "\u00A0%";
}

std::string formatForEditing(double value) {
    return replaced(fmt::format("{:.12g}", value), ".", numberLocale().decimal);
}

std::string formatExact(double value) {
    return fmt::format("{}", value == 0 ? 0.0 : value);
}

std::optional<double> parseNumber(std::string_view text) {
    text = trimmed(text);
    if (text.starts_with('+') && !text.starts_with("+-")) {
        text.remove_prefix(1);
    }
    double value = 0;
    const auto [end, failure] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
    if (failure != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) {
        return std::nullopt;
    }
    return value;
}

std::optional<double> parseTypedNumber(std::string_view text) {
    text = trimmed(text);
    const bool percent = text.ends_with('%');
    std::string plain = replaced(std::string(trimmed(text.substr(0, text.size() - (percent ? 1 : 0)))), "−", "-");
    const NumberLocale& locale = numberLocale();
    if (wellGrouped(plain, locale.group, locale.decimal) && parseNumber(plain)) {
        throw Error({}, fmt::format("{} could be a whole number or a decimal one.", inQuotes(plain)),
                    fmt::format("Write {} or {}.", replaced(plain, ".", ""), replaced(plain, ".", locale.decimal)));
    }
    for (const std::string_view group :
         std::initializer_list<std::string_view>{locale.group, " ", "\u00A0", "\u202F"}) {
        if (wellGrouped(plain, group, locale.decimal)) {
            plain = replaced(plain, group, "");
        }
    }
    const auto value = parseNumber(replaced(plain, locale.decimal, "."));
    return value && percent ? std::optional(roundToDigits(*value / 100, 15)) : value;
}

double roundToDigits(double value, int digits) {
    return parseNumber(fmt::format("{:.{}e}", value, digits - 1)).value_or(value);
}

double roundStepUp(double value) {
    return roundUpAmong(value, {1, 2, 5});
}

double roundEndUp(double value) {
    return roundUpAmong(value, {1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8});
}

} // namespace sojourn
