#pragma once

#include "core/base/error.hpp"
#include "core/project/value.hpp"

#include <string_view>
#include <vector>

namespace sojourn {

struct Token {
    enum class Kind { Number, Name, Function, Symbol, Space, Other };
    Kind kind;
    /// A view of the formula; the tokens' texts together are the whole of it.
    std::string_view text;
};

/// Never fails: what has no place in a formula is a token of kind Other.
std::vector<Token> tokenise(std::string_view formula);

/// Throws an Error at `place` for anything but numbers, names, + - * / ^, brackets nested within
/// the limit, and min, max, exp, sqrt and log.
void checkVocabulary(std::string_view formula, const Place& place);

/// Whether formulas can refer to a parameter by this name.
bool isValidName(std::string_view name);
/// The parameter names in a value, in order, with repeats.
std::vector<std::string> namesIn(const Value& value);
Value withNameReplaced(const Value& value, std::string_view from, std::string_view to);

} // namespace sojourn
