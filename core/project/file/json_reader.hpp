#pragma once

#include "core/base/progress.hpp"

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace sojourn {

/// A value of a JSON text, which must outlive it.
struct JsonValue {
    enum class Kind { Null, Flag, Number, Text, List, Object };

    Kind kind = Kind::Null;
    /// For a flag, 1 or 0.
    double number = 0;
    /// A number as it was written.
    std::string_view digits;
    std::string text;
    /// Its key, if it is a member of an object.
    std::string key;
    /// The items of a list or the members of an object, in order.
    std::vector<JsonValue> items;

    /// As JSON again, on one line.
    [[nodiscard]] std::string json() const;
};

/// Receives each item of a list in `model`, with the list's key. If it returns true the item is
/// dropped from the tree, so that a million transitions never exist as JSON values all at once.
using ModelItemSink = std::function<bool(std::string_view list, const JsonValue& item)>;

/// Parses a project file's text into `root`. Throws an Error with the line for bad syntax, a key
/// given twice or nesting past the limit; `root` then holds what came before.
void parseJson(const std::string& text, JsonValue& root, const ModelItemSink& sink, const Progress& progress);

} // namespace sojourn
