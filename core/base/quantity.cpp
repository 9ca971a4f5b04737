#include "core/base/quantity.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

using Kind = Quantity::Kind;

/// A word for a length of time, in its spellings.
struct TimeWord {
    std::string_view spellings;
    std::string_view adverb;
    TimeUnit unit;
    double count = 1;
};

constexpr std::array timeWords{TimeWord{"s sec secs second seconds", "", TimeUnit::Minute, 1.0 / 60},
                               TimeWord{"min mins minute minutes", "", TimeUnit::Minute},
                               TimeWord{"h hr hrs hour hours", "hourly", TimeUnit::Hour},
                               TimeWord{"d day days", "daily", TimeUnit::Day},
                               TimeWord{"w wk wks week weeks", "weekly", TimeUnit::Week},
                               TimeWord{"mo mos mth mths month months", "monthly", TimeUnit::Month},
                               TimeWord{"quarter quarters", "quarterly", TimeUnit::Month, 3},
                               TimeWord{"y yr yrs year years annum", "yearly annually", TimeUnit::Year}};

/// Takes the parts of a phrase off its front, whatever their case.
class Reader {
public:
    explicit Reader(std::string_view text) : rest_(trimmed(text)) {}

    [[nodiscard]] std::string_view rest() const { return rest_; }
    [[nodiscard]] std::string_view word() const {
        std::size_t length = 0;
        while (length < rest_.size() && isLetter(rest_[length]) &&
               trimmed(rest_.substr(length)).size() + length == rest_.size()) {
            ++length;
        }
        return rest_.substr(0, length);
    }

    /// One of the words, which spaces separate.
    bool take(std::string_view words) {
        const std::vector<std::string> known = split(words, ' ');
        return !word().empty() && std::find(known.begin(), known.end(), lowerAscii(word())) != known.end() &&
               skip(word().size());
    }
    bool takeText(std::string_view text) {
        return !text.empty() && lowerAscii(rest_.substr(0, text.size())) == lowerAscii(text) && skip(text.size());
    }

    /// The longest start that is a number.
    std::optional<double> takeNumber() {
        constexpr std::size_t longest = 48;
        for (std::size_t length = std::min(rest_.size(), longest); length > 0; --length) {
            const bool atEnd = isDigit(rest_[length - 1]) && (length == rest_.size() || !isDigit(rest_[length]));
            if (const auto number = atEnd ? parseTypedNumber(rest_.substr(0, length)) : std::nullopt) {
                skip(length);
                return number;
            }
        }
        return std::nullopt;
    }

    /// A small m is left, since it may as well be minutes, months or metres.
    std::optional<double> takeMultiplier() {
        if (take("k thousand thousands")) {
            return 1e3;
        }
        if (take("million millions mn mio") || (word() == "M" && take("m"))) {
            return 1e6;
        }
        return take("bn billion billions") ? std::optional(1e9) : std::nullopt;
    }

    /// In the quantity's own unit of time, or in its steps.
    std::optional<double> takeTime(const Quantity& quantity, std::string_view TimeWord::*form = &TimeWord::spellings) {
        for (const TimeWord& each : timeWords) {
            if (take(each.*form)) {
                return each.count * quantity.calendar.factor(each.unit, quantity.unit) / quantity.step;
            }
        }
        return form == &TimeWord::spellings && quantity.step != 1 && take("step steps") ? std::optional(1.0)
                                                                                        : std::nullopt;
    }

private:
    bool skip(std::size_t length) {
        rest_ = trimmed(rest_.substr(length));
        return true;
    }

    std::string_view rest_;
};

/// What was said, before it is held against what the field holds.
struct Phrase {
    std::optional<double> number;
    bool percent = false;
    std::optional<double> multiplier;
    bool inCurrency = false;
    /// As in "6 h".
    std::optional<double> time;
    /// As in "an hour" or "every 3 months".
    std::optional<double> period;
};

std::string formsOf(const Quantity& quantity) {
    const std::string number = formatNumber(2.5);
    switch (quantity.kind) {
    case Kind::Time: return fmt::format("Write it like {}, 30 min, 6 h or 3 months.", number);
    case Kind::Rate: return fmt::format("Write it like {}, 4 a year or every 3 months.", number);
    case Kind::Money:
        return quantity.lumpSum ? "Write it like 180, 20 k or 50 M." : "Write it like 180, 50 M or 180 an hour.";
    case Kind::Plain: break;
    }
    return fmt::format("Write it like {}, 5% or 50 M.", number);
}

Error ambiguous(std::string_view text, const Quantity& quantity) {
    return {{},
            fmt::format("In {}, the m could be minutes, months or million.", inQuotes(text)),
            quantity.kind == Kind::Time || quantity.kind == Kind::Rate ? "Write min, months or million."
                                                                       : "Write M or million."};
}

/// The multiplier that a currency begins with, and the rest of it.
std::pair<double, std::string_view> partsOf(std::string_view currency) {
    Reader reader(currency);
    if (const auto multiplier = reader.takeMultiplier()) {
        reader.take("of");
        return {*multiplier, reader.rest()};
    }
    if (const std::size_t gap = currency.rfind(' '); gap != std::string_view::npos) {
        if (const auto multiplier = Reader(currency.substr(gap)).takeMultiplier()) {
            return {*multiplier, trimmed(currency.substr(0, gap))};
        }
    }
    return {1, trimmed(currency)};
}

std::optional<Phrase> phraseIn(std::string_view text, const Quantity& quantity) {
    const std::string_view currency = quantity.kind == Kind::Money ? partsOf(quantity.currency).second : "";
    Reader reader(text);
    Phrase phrase{.inCurrency = reader.takeText(currency)};
    phrase.number = reader.take("once") ? 1 : reader.take("twice") ? 2 : reader.takeNumber();
    if (phrase.number) {
        phrase.percent = reader.takeText("%");
        if (quantity.kind == Kind::Time && reader.rest() == "M") {
            throw ambiguous(text, quantity);
        }
        phrase.multiplier = phrase.percent ? std::nullopt : reader.takeMultiplier();
        phrase.inCurrency = phrase.inCurrency || reader.takeText(currency);
        phrase.time = reader.takeTime(quantity);
        reader.take("times");
    }
    const bool begun = phrase.number || reader.word() == "every" || reader.word() == "Every";
    bool whole = true;
    if (begun && !phrase.time && (reader.take("a an per each every") || reader.takeText("/"))) {
        const double count = reader.takeNumber().value_or(1);
        const auto unit = reader.takeTime(quantity);
        whole = unit.has_value();
        phrase.period = count * unit.value_or(1);
    } else if (!phrase.time) {
        phrase.period = reader.takeTime(quantity, &TimeWord::adverb);
    }
    if (begun && !phrase.time && reader.take("m")) {
        reader.takeText(currency);
        if (reader.rest().empty() || reader.take("a an per each every")) {
            throw ambiguous(text, quantity);
        }
        return std::nullopt;
    }
    return whole && reader.rest().empty() && (phrase.number || phrase.period) ? std::optional(phrase) : std::nullopt;
}

bool suits(const Phrase& phrase, const Quantity& quantity) {
    switch (quantity.kind) {
    case Kind::Time: return !phrase.percent && !(phrase.period && phrase.number.value_or(1) != 1);
    case Kind::Rate: return !phrase.time;
    case Kind::Money: return phrase.number && !phrase.percent && !phrase.time && !(phrase.period && quantity.lumpSum);
    case Kind::Plain: break;
    }
    return !phrase.time && !phrase.period;
}

Error unsuited(std::string_view text, const Phrase& phrase, const Quantity& quantity) {
    constexpr std::array held{"a plain number", "a length of time", "a rate", "an amount of money"};
    return {
        {},
        fmt::format("{} is {}, but this is {}{}.", inQuotes(text),
                    phrase.time     ? "a length of time"
                    : phrase.period ? "a rate"
                                    : "a share",
                    held.at(static_cast<std::size_t>(quantity.kind)),
                    quantity.kind == Kind::Money && quantity.lumpSum && phrase.period ? " that is paid each time" : ""),
        formsOf(quantity)};
}

} // namespace

std::optional<double> parseQuantity(std::string_view text, const Quantity& quantity) {
    text = trimmed(text);
    if (const auto plain = parseTypedNumber(text); plain && !text.ends_with('%')) {
        return plain;
    }
    if (quantity.kind == Kind::Rate && lowerAscii(text) == "never") {
        return 0;
    }
    const std::optional<Phrase> phrase = phraseIn(text, quantity);
    if (!phrase) {
        return std::nullopt;
    }
    if (!suits(*phrase, quantity)) {
        throw unsuited(text, *phrase, quantity);
    }
    if (phrase->period && *phrase->period <= 0) {
        throw Error({}, fmt::format("{} leaves no time between one and the next.", inQuotes(text)),
                    "Give a time above 0.");
    }
    double value = phrase->number.value_or(1) * phrase->multiplier.value_or(1) / (phrase->percent ? 100 : 1);
    if (quantity.kind == Kind::Money && (phrase->multiplier || phrase->inCurrency)) {
        value /= partsOf(quantity.currency).first;
    }
    const double period = phrase->period.value_or(1);
    value = quantity.kind == Kind::Time ? value * phrase->time.value_or(period) : value / period;
    if (!std::isfinite(value)) {
        throw Error({}, fmt::format("{} cannot be converted.", inQuotes(text)), "Write it as a plain number.");
    }
    return roundToDigits(value, 15);
}

Error notAQuantity(std::string_view text, const Quantity& quantity) {
    return {
        {},
        fmt::format("{} is not a number{}.", inQuotes(text), quantity.kind == Kind::Plain ? "" : " in a known unit"),
        formsOf(quantity)};
}

} // namespace sojourn
