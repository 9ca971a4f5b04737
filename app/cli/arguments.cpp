#include "app/cli/arguments.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"

#include <fmt/core.h>

#include <cmath>

namespace sojourn::cli {
namespace {

Error notOfForm(std::string_view text, std::string_view form, const std::string& option) {
    return {Place::option(option), fmt::format("{} is not of the right form.", inQuotes(text)),
            fmt::format("Write {}.", form)};
}

} // namespace

std::string Arguments::text(const std::string& option, const std::string& fallback) const {
    const std::vector<std::string> values = texts(option);
    return values.empty() ? fallback : values.back();
}

std::vector<std::string> Arguments::texts(const std::string& option) const {
    const auto found = given_.find(option);
    return found == given_.end() ? std::vector<std::string>() : found->second;
}

std::optional<double> Arguments::number(const std::string& option) const {
    return has(option) ? std::optional(numberIn(text(option), option)) : std::nullopt;
}

std::vector<double> Arguments::numbers(const std::string& option) const {
    std::vector<double> values;
    for (const std::string& list : texts(option)) {
        for (const std::string& part : split(list, ',')) {
            values.push_back(numberIn(part, option));
        }
    }
    return values;
}

std::optional<std::int64_t> Arguments::whole(const std::string& option, std::int64_t least, std::int64_t most) const {
    const auto value = number(option);
    if (value &&
        (*value != std::floor(*value) || *value < static_cast<double>(least) || *value > static_cast<double>(most))) {
        throw Error(Place::option(option), fmt::format("{} is outside the limit.", inQuotes(text(option))),
                    fmt::format("Give a whole number from {} to {}.", formatWhole(static_cast<double>(least)),
                                formatWhole(static_cast<double>(most))));
    }
    if (!value) {
        return std::nullopt;
    }
    // As a double, the largest 64-bit number rounds up to one that no longer fits.
    return *value == static_cast<double>(most) ? most : static_cast<std::int64_t>(*value);
}

double numberIn(std::string_view text, const std::string& option) {
    const bool percent = text.ends_with('%');
    const auto value = parseNumber(text.substr(0, text.size() - (percent ? 1 : 0)));
    if (!value) {
        throw Error(Place::option(option), fmt::format("{} is not a number.", inQuotes(text)),
                    "Write it like 2.5 or 1e-6.");
    }
    return percent ? roundToDigits(*value / 100, 15) : *value;
}

std::vector<double> colonSeparated(std::string_view text, std::string_view form, const std::string& option) {
    const std::vector<std::string> parts = split(text, ':');
    if (parts.size() != split(form, ':').size()) {
        throw notOfForm(text, form, option);
    }
    std::vector<double> values;
    values.reserve(parts.size());
    for (const std::string& part : parts) {
        values.push_back(numberIn(part, option));
    }
    return values;
}

std::pair<std::string, std::string> assignment(std::string_view text, std::string_view form,
                                               const std::string& option) {
    const std::size_t equals = text.find('=');
    if (equals == std::string_view::npos) {
        throw notOfForm(text, form, option);
    }
    return {std::string(trimmed(text.substr(0, equals))), std::string(trimmed(text.substr(equals + 1)))};
}

} // namespace sojourn::cli
