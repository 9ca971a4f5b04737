#include "core/project/file/fields.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "core/project/file/json_reader.hpp"

#include <fmt/core.h>

#include "core/project/file/section_kinds.hpp"
#include "core/project/settings/records/planning_changes.hpp"
#include <algorithm>
#include <cmath>
#include <limits>

namespace sojourn {
namespace {

using Kind = JsonValue::Kind;

/// Grades are often numbers, and people leave out the quotes around such a name.
std::optional<std::string> asText(const JsonValue& json) {
    if (json.kind == Kind::Number && json.digits.find_first_of(".eE") == std::string_view::npos) {
        return std::string(json.digits);
    }
    return json.kind == Kind::Text ? std::optional(json.text) : std::nullopt;
}

std::optional<double> asNumber(const JsonValue& json) {
    if (json.kind == Kind::Number) {
        return json.number;
    }
    return json.kind == Kind::Text ? parseNumber(json.text) : std::nullopt;
}

std::optional<Value> asValue(const JsonValue& json) {
    if (json.kind == Kind::Number) {
        return Value(json.number);
    }
    return json.kind == Kind::Text ? std::optional(Value(json.text)) : std::nullopt;
}

bool looksLike(std::string_view key, std::string_view known) {
    return editDistance(key, known) <= (known.size() <= 2 ? 0U : known.size() <= 5 ? 1U : 2U);
}

} // namespace

Fields::Fields(const JsonValue& object, Place place, std::vector<std::string>& warnings)
    : object_(object), place_(std::move(place)), warnings_(warnings) {
    if (object.kind != Kind::Object) {
        throw Error(place_, fmt::format("This must be an object, and it is {}.", inQuotes(object.json())),
                    R"(Write it as {"key": value, ...}.)");
    }
    asked_.reserve(12);
}

const JsonValue* Fields::find(std::string_view key) {
    asked_.push_back(key);
    for (const JsonValue& member : object_.items) {
        if (member.key == key) {
            asked_.back() = member.key;
            return member.kind == Kind::Null ? nullptr : &member;
        }
    }
    return nullptr;
}

const std::vector<JsonValue>& Fields::findList(std::string_view key, std::string_view expected) {
    static const std::vector<JsonValue> none;
    const JsonValue* found = find(key);
    if (found != nullptr && found->kind != Kind::List) {
        wrongType(key, expected);
    }
    return found == nullptr ? none : found->items;
}

void Fields::wrongType(std::string_view key, std::string_view expected) {
    const JsonValue* found = find(key);
    const std::string shown = found == nullptr ? "null" : found->kind == Kind::Text ? found->text : found->json();
    throw Error(place_, fmt::format("\"{}\" cannot be {}.", key, inQuotes(shown)), fmt::format("Give {}.", expected));
}

Place Fields::inner(const std::string& name) const {
    if (place_.kind != Place::Kind::Project) {
        return place_;
    }
    return {.name = place_.name.empty() ? name : place_.name + ", " + name};
}

bool Fields::has(std::string_view key) {
    return find(key) != nullptr;
}

bool Fields::holdsObject(std::string_view key) {
    const JsonValue* found = find(key);
    return found != nullptr && found->kind == Kind::Object;
}

void Fields::require(std::string_view key) {
    if (has(key)) {
        return;
    }
    std::string remedy = "Add it.";
    for (const JsonValue& member : object_.items) {
        if (member.key != key && looksLike(member.key, key)) {
            remedy = fmt::format("Is {} a misspelling of it?", inQuotes(member.key));
        }
    }
    throw Error(place_, fmt::format("The key \"{}\" is missing.", key), remedy);
}

std::string Fields::requiredText(std::string_view key) {
    require(key);
    return text(key);
}

Value Fields::requiredValue(std::string_view key) {
    require(key);
    return value(key).value_or(Value());
}

std::string Fields::text(std::string_view key, const std::string& fallback) {
    const JsonValue* found = find(key);
    if (found == nullptr) {
        return fallback;
    }
    auto content = asText(*found);
    if (!content) {
        wrongType(key, "text in double quotes");
    }
    return std::move(*content);
}

std::optional<double> Fields::number(std::string_view key) {
    const JsonValue* found = find(key);
    if (found != nullptr && !asNumber(*found)) {
        wrongType(key, "a number");
    }
    return found == nullptr ? std::nullopt : asNumber(*found);
}

int Fields::whole(std::string_view key, int fallback) {
    const double found = number(key).value_or(fallback);
    if (found != std::round(found) || std::abs(found) > std::numeric_limits<int>::max()) {
        wrongType(key, "a whole number");
    }
    return static_cast<int>(found);
}

bool Fields::flag(std::string_view key, bool fallback) {
    const JsonValue* found = find(key);
    if (found != nullptr && found->kind != Kind::Flag) {
        wrongType(key, "true or false");
    }
    return found == nullptr ? fallback : found->number != 0;
}

std::optional<Value> Fields::value(std::string_view key) {
    const JsonValue* found = find(key);
    if (found == nullptr) {
        return std::nullopt;
    }
    auto content = asValue(*found);
    if (!content) {
        wrongType(key, "a number, or a formula in double quotes");
    }
    return content;
}

std::optional<Range> Fields::range(std::string_view key) {
    if (!has(key)) {
        return std::nullopt;
    }
    const std::vector<double> ends = numbers(key);
    if (ends.size() != 2) {
        wrongType(key, "two numbers in square brackets");
    }
    return Range{ends[0], ends[1]};
}

std::vector<std::string> Fields::texts(std::string_view key) {
    std::vector<std::string> items;
    for (const JsonValue& item : findList(key, "a list of texts")) {
        auto content = asText(item);
        if (!content) {
            wrongType(key, "a list of texts");
        }
        items.push_back(std::move(*content));
    }
    return items;
}

std::vector<double> Fields::numbers(std::string_view key) {
    std::vector<double> items;
    for (const JsonValue& item : findList(key, "a list of numbers")) {
        const auto content = asNumber(item);
        if (!content) {
            wrongType(key, "a list of numbers");
        }
        items.push_back(*content);
    }
    return items;
}

std::vector<NamedValue> Fields::namedValues(std::string_view key) {
    std::vector<NamedValue> values;
    object(key, [&](Fields& named) {
        for (const JsonValue& member : named.object_.items) {
            const auto value = asValue(member);
            if (!value) {
                named.wrongType(member.key, "a number, or a formula in double quotes");
            }
            values.push_back({member.key, *value});
        }
    });
    return values;
}

std::vector<std::pair<std::string, std::string>> Fields::namedTexts(std::string_view key, std::string_view expected) {
    std::vector<std::pair<std::string, std::string>> pairs;
    object(key, [&](Fields& named) {
        for (const JsonValue& member : named.object_.items) {
            const auto content = asText(member);
            if (!content) {
                named.wrongType(member.key, expected);
            }
            pairs.emplace_back(member.key, *content);
        }
    });
    return pairs;
}

std::vector<PolicyRule> Fields::policy() {
    std::vector<PolicyRule> rules;
    for (auto& [state, action] : namedTexts("policy", "the name of an action in double quotes")) {
        rules.push_back({std::move(state), std::move(action)});
    }
    return rules;
}

void Fields::items(std::string_view key, const std::function<void(std::string)>& readText,
                   const std::function<void(Fields&)>& readObject) {
    for (const JsonValue& item : findList(key, "a list in square brackets")) {
        if (const auto content = asText(item)) {
            readText(*content);
        } else {
            Fields fields(item, place_, warnings_);
            readObject(fields);
        }
    }
}

Changes Fields::changes() {
    Changes read{namedValues("set"), word<Timers>("timers"), policy()};
    object(PlanningChanges::key,
           [&](Fields& own) { sectionKind<PlanningChanges>(Refit::Outlives).read(own, read.planning); });
    return read;
}

void Fields::object(std::string_view key, const std::function<void(Fields&)>& read) {
    if (const JsonValue* found = find(key)) {
        if (found->kind != Kind::Object) {
            wrongType(key, R"(an object, as in {"key": value})");
        }
        Fields fields(*found, inner(std::string(key)), warnings_);
        read(fields);
    }
}

void Fields::objects(std::string_view key, const std::function<void(Fields&)>& read) {
    std::size_t number = 0;
    for (const JsonValue& item : findList(key, "a list in square brackets")) {
        Fields fields(item, inner(fmt::format("item {} of {}", ++number, key)), warnings_);
        read(fields);
    }
}

UnknownKeys Fields::unknown() {
    constexpr std::size_t mostWarnings = 20;
    UnknownKeys kept;
    for (const JsonValue& member : object_.items) {
        const std::string& key = member.key;
        if (std::find(asked_.begin(), asked_.end(), key) != asked_.end()) {
            continue;
        }
        kept.edit().push_back({key, member.json()});
        if (warnings_.size() >= mostWarnings) {
            continue;
        }
        const auto meant = nearest(key, std::vector<std::string>(asked_.begin(), asked_.end()));
        if (meant && looksLike(key, *meant)) {
            const Problem problem{place_, fmt::format("The key {} is not known and has no effect.", inQuotes(key)),
                                  fmt::format("Did you mean \"{}\"?", *meant)};
            warnings_.push_back(capitalised(problem.message()));
        }
    }
    return kept;
}

void writeValue(JsonWriter& json, std::string_view key, const Value& value) {
    if (value.isNumber()) {
        json.member(key, value.number());
    } else {
        json.member(key, value.formula());
    }
}

void writeUnlessZero(JsonWriter& json, std::string_view key, const Value& value) {
    if (value != Value(0)) {
        writeValue(json, key, value);
    }
}

void writeRange(JsonWriter& json, std::string_view key, const std::optional<Range>& range) {
    if (range) {
        json.member(key, std::vector{range->low, range->high});
    }
}

void writeNamedValues(JsonWriter& json, std::string_view key, const std::vector<NamedValue>& values) {
    if (!values.empty()) {
        json.key(key).object([&] {
            for (const NamedValue& named : values) {
                writeValue(json, named.name, named.value);
            }
        });
    }
}

void writePolicy(JsonWriter& json, const std::vector<PolicyRule>& policy) {
    if (!policy.empty()) {
        json.key("policy").object([&] {
            for (const PolicyRule& rule : policy) {
                json.member(rule.state, rule.action);
            }
        });
    }
}

void writeChanges(JsonWriter& json, const Changes& changes) {
    writeNamedValues(json, "set", changes.set);
    if (changes.timers) {
        json.member("timers", keyword(*changes.timers));
    }
    writePolicy(json, changes.policy);
    sectionKind<PlanningChanges>(Refit::Outlives).write(json, changes.planning);
}

void writeUnknown(JsonWriter& json, const UnknownKeys& unknown) {
    for (const UnknownKey& entry : unknown) {
        json.key(entry.key).raw(entry.json);
    }
}

} // namespace sojourn
