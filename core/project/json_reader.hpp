#pragma once

#include "core/base/progress.hpp"

#include <nlohmann/json_fwd.hpp>

#include <functional>
#include <string>
#include <string_view>

namespace sojourn {

/// Receives each item of a list in `model`, with the list's key. If it returns true the item is
/// dropped from the tree, so that a million transitions never exist as JSON values all at once.
using ModelItemSink = std::function<bool(const std::string& list, const nlohmann::ordered_json& item)>;

/// Parses a project file's text into `root`. Throws an Error with the line for bad syntax, a key
/// given twice or nesting past the limit; `root` then holds "format" if that was reached.
void parseJson(std::string_view text, nlohmann::ordered_json& root, const ModelItemSink& sink,
               const Progress& progress);

} // namespace sojourn
