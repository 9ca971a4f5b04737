#include "core/project/notation.hpp"

#include "core/base/numbers.hpp"
#include "core/base/quantity.hpp"
#include "core/base/text.hpp"

#include <algorithm>
#include <fmt/core.h>

namespace sojourn {
namespace {

Error notOfForm(std::string_view text, std::string_view form) {
    return {{}, fmt::format("{} cannot be read.", inQuotes(text)), fmt::format("Write it as {}.", form)};
}

/// The values in `name(a; b)`, if the text is a call of that name.
std::optional<std::vector<Value>> valuesOfCall(std::string_view text, std::string_view name, std::size_t count,
                                               std::string_view form) {
    text = trimmed(text);
    if (!lowerAscii(text).starts_with(name) || !trimmed(text.substr(name.size())).starts_with('(')) {
        return std::nullopt;
    }
    const std::size_t open = text.find('(');
    const std::string_view inside = text.substr(open + 1, text.size() - open - 2);
    const bool byComma =
        inside.find_first_of(";(") == std::string_view::npos && numberLocale().decimal != "," && count > 1;
    const std::vector<std::string> parts = split(inside, byComma ? ',' : ';');
    if (!text.ends_with(')') || parts.size() != count) {
        throw notOfForm(text, form);
    }
    std::vector<Value> values;
    values.reserve(count);
    for (const std::string& part : parts) {
        values.push_back(Value::typed(part));
    }
    return values;
}

std::string call(std::string_view name, std::string_view first, std::string_view second) {
    return fmt::format("{}({}{}{})", name, first, second.empty() ? "" : "; ", second);
}

} // namespace

std::string writeDuration(const std::optional<Duration>& duration) {
    if (!duration || duration->distribution == Distribution::Exponential) {
        return duration ? duration->first.text() : "";
    }
    return call(keyword(duration->distribution), duration->first.text(),
                numberNames(duration->distribution)[1].empty() ? "" : duration->second.text());
}

std::optional<Duration> parseDuration(std::string_view text) {
    using enum Distribution;
    for (const Distribution distribution : {Exponential, Fixed, Weibull, Gamma, Lognormal}) {
        const auto names = numberNames(distribution);
        const std::string_view name = keyword(distribution);
        if (const auto values = valuesOfCall(text, name, names[1].empty() ? 1 : 2, call(name, names[0], names[1]))) {
            return Duration{distribution, values->front(), values->size() > 1 ? values->back() : Value()};
        }
    }
    return trimmed(text).empty() ? std::nullopt : std::optional(Duration{.first = Value::typed(text)});
}

std::string writeAmount(const Transition& transition) {
    return transition.exponent ? call("power", transition.amount.text(), transition.exponent->text())
                               : transition.amount.text();
}

void parseAmount(std::string_view text, Transition& transition) {
    const auto power = valuesOfCall(text, "power", 2, "power(a; b)");
    if (power && transition.kind == Transition::Kind::Probability) {
        throw Error({}, "Only a rate can change with age.", "Give a probability, or remove the state's duration.");
    }
    transition.amount = power ? power->front() : lowerAscii(trimmed(text)) == "rest" ? Value("rest") : parseCost(text);
    transition.exponent = power ? std::optional(power->back()) : std::nullopt;
}

std::string writeRewards(const std::vector<NamedValue>& rewards) {
    std::vector<std::string> parts;
    parts.reserve(rewards.size());
    for (const NamedValue& reward : rewards) {
        parts.push_back(reward.name + " = " + reward.value.text());
    }
    return joined(parts, "; ");
}

std::vector<NamedValue> parseRewards(std::string_view text) {
    std::vector<NamedValue> rewards;
    for (const std::string& part : split(text, ';')) {
        if (trimmed(part).empty()) {
            continue;
        }
        const std::size_t mark = part.find_last_of("=:");
        const std::string name(trimmed(part.substr(0, mark)));
        if (mark == std::string::npos || name.empty() || findNamed(rewards, name)) {
            throw notOfForm(text, "speed = 21; output = 1, naming each reward once");
        }
        rewards.push_back({name, Value::typed(part.substr(mark + 1))});
    }
    return rewards;
}

std::string writeRange(const std::optional<Range>& range) {
    return range ? formatForEditing(range->low) + " to " + formatForEditing(range->high) : "";
}

std::optional<Range> parseRange(std::string_view text) {
    return parseRangeOf(text, {});
}

std::optional<Range> parseRangeOf(std::string_view text, const Quantity& quantity) {
    if (trimmed(text).empty()) {
        return std::nullopt;
    }
    for (const std::string_view between : {"to", ";", "..", "–", " - "}) {
        if (const std::size_t at = text.find(between); at != std::string_view::npos) {
            const std::string_view first = text.substr(0, at);
            const std::string_view second = text.substr(at + between.size());
            const auto low = parseQuantity(first, quantity);
            const auto high = parseQuantity(second, quantity);
            if (high && parseTypedNumber(first).value_or(0) != 0 && !parseTypedNumber(second)) {
                throw Error({}, fmt::format("Only one end of {} has a unit.", inQuotes(text)),
                            "Give each end its own.");
            }
            if (low && high && *low <= *high) {
                return Range{*low, *high};
            }
        }
    }
    throw notOfForm(text, "0 to 20, with the low end first");
}

std::string writeCost(const Value& cost) {
    return cost == Value(0) ? "" : cost.text();
}

Value parseCost(std::string_view text) {
    return trimmed(text).empty() ? Value(0) : Value::typed(text);
}

std::string writeMoves(const std::vector<Phase::Move>& moves) {
    std::vector<std::string> parts(moves.size());
    std::ranges::transform(moves, parts.begin(), [](const Phase::Move& move) { return move.from + " → " + move.to; });
    return joined(parts, "; ");
}

} // namespace sojourn
