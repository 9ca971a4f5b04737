#pragma once

#include "core/base/json_writer.hpp"
#include "core/project/project.hpp"

#include <functional>

namespace sojourn {

struct JsonValue;

/// Reads one object of a project file into real types. A wrong type throws an Error that names the
/// key. An absent or null key gives nothing, or the fallback. It remembers which keys were asked
/// for, so that `unknown` can keep the others and warn of those that look misspelt.
class Fields {
public:
    Fields(const JsonValue& object, Place place, std::vector<std::string>& warnings);

    /// Once the object's name is known, messages can use it.
    void setPlace(Place place) { place_ = std::move(place); }
    [[nodiscard]] const Place& place() const { return place_; }

    bool has(std::string_view key);
    bool holdsObject(std::string_view key);
    /// Throws unless the key is there.
    void require(std::string_view key);
    std::string requiredText(std::string_view key);
    Value requiredValue(std::string_view key);

    std::string text(std::string_view key, const std::string& fallback = {});
    std::optional<double> number(std::string_view key);
    int whole(std::string_view key, int fallback);
    bool flag(std::string_view key, bool fallback = false);
    std::optional<Value> value(std::string_view key);
    /// `[low, high]`.
    std::optional<Range> range(std::string_view key);
    std::vector<std::string> texts(std::string_view key);
    std::vector<double> numbers(std::string_view key);
    /// `{name: value}`.
    std::vector<NamedValue> namedValues(std::string_view key);
    /// The keys `set`, `timers` and `policy` of this object.
    Changes changes();
    /// `{state: action}` under the key `policy`.
    std::vector<PolicyRule> policy();

    template <class Enum>
    std::optional<Enum> word(std::string_view key) {
        return has(key) ? std::optional(parseKeyword<Enum>(text(key), key, place_)) : std::nullopt;
    }

    /// Calls `read` with the object under the key, if there is one.
    void object(std::string_view key, const std::function<void(Fields&)>& read);
    /// Calls `read` with each object of the list under the key.
    void objects(std::string_view key, const std::function<void(Fields&)>& read);

    /// `{name: text}`. `expected` says what a text should be.
    std::vector<std::pair<std::string, std::string>> namedTexts(std::string_view key, std::string_view expected);
    /// For a list that mixes texts and objects.
    void items(std::string_view key, const std::function<void(std::string)>& readText,
               const std::function<void(Fields&)>& readObject);
    /// Makes `unknown` keep a key that has been looked at.
    void leave(std::string_view key) { std::erase(asked_, key); }

    /// The keys that nothing has asked for. Call it last.
    UnknownKeys unknown();

private:
    const JsonValue* find(std::string_view key);
    const std::vector<JsonValue>& findList(std::string_view key, std::string_view expected);
    [[noreturn]] void wrongType(std::string_view key, std::string_view expected);
    [[nodiscard]] Place inner(const std::string& name) const;

    const JsonValue& object_;
    Place place_;
    std::vector<std::string>& warnings_;
    /// Views of the callers' keys, which are literals or keys of the object itself.
    std::vector<std::string_view> asked_;
};

/// The writing counterparts of the members above. Each leaves out what is absent or empty.
void writeValue(JsonWriter& json, std::string_view key, const Value& value);
void writeUnlessZero(JsonWriter& json, std::string_view key, const Value& value);
void writeRange(JsonWriter& json, std::string_view key, const std::optional<Range>& range);
void writeNamedValues(JsonWriter& json, std::string_view key, const std::vector<NamedValue>& values);
void writePolicy(JsonWriter& json, const std::vector<PolicyRule>& policy);
void writeChanges(JsonWriter& json, const Changes& changes);
void writeUnknown(JsonWriter& json, const UnknownKeys& unknown);

} // namespace sojourn
