#include "core/project/formula_text.hpp"

#include "core/base/limits.hpp"
#include "core/base/numbers.hpp"
#include "core/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sojourn {
namespace {

bool inName(char c) {
    return isLetter(c) || c == '_';
}

std::size_t spaceLength(std::string_view text) {
    if (text.starts_with("\u00A0")) {
        return 2;
    }
    return std::string_view(" \t\r\n").find(text[0]) == std::string_view::npos ? 0 : 1;
}

std::size_t numberLength(std::string_view text) {
    const std::size_t length = std::min(text.find_first_not_of("0123456789."), text.size());
    if (length == text.size() || (text[length] != 'e' && text[length] != 'E')) {
        return length;
    }
    const bool hasSign = length + 1 < text.size() && (text[length + 1] == '+' || text[length + 1] == '-');
    const std::size_t digits = length + (hasSign ? 2 : 1);
    if (digits >= text.size() || !isDigit(text[digits])) {
        return length;
    }
    return std::min(text.find_first_not_of("0123456789", digits), text.size());
}

Token firstToken(std::string_view text) {
    if (const std::size_t length = spaceLength(text); length > 0) {
        return {Token::Kind::Space, text.substr(0, length)};
    }
    if (isDigit(text[0]) || text[0] == '.') {
        return {Token::Kind::Number, text.substr(0, numberLength(text))};
    }
    if (inName(text[0])) {
        std::size_t length = 1;
        while (length < text.size() && (inName(text[length]) || isDigit(text[length])) &&
               spaceLength(text.substr(length)) == 0) {
            ++length;
        }
        const bool called = trimmed(text.substr(length)).starts_with('(');
        return {called ? Token::Kind::Function : Token::Kind::Name, text.substr(0, length)};
    }
    const bool known = std::string_view("+-*/^(),").find(text[0]) != std::string_view::npos;
    return {known ? Token::Kind::Symbol : Token::Kind::Other, text.substr(0, 1)};
}

void checkToken(const Token& token, int depth, std::string_view formula, const Place& place) {
    static const std::vector<std::string> functions{"min", "max", "exp", "sqrt", "log"};
    if (token.kind == Token::Kind::Other) {
        throw Error(place, fmt::format("{} has no meaning in {}.", inQuotes(token.text), inQuotes(formula)),
                    "Write a number, or a formula of numbers, parameter names, + - * / ^ and brackets.");
    }
    if (token.kind == Token::Kind::Number && !parseNumber(token.text)) {
        throw Error(place, fmt::format("{} is not a number.", inQuotes(token.text)), "Write it like 1.5 or 2e-6.");
    }
    if (token.kind == Token::Kind::Function &&
        std::find(functions.begin(), functions.end(), token.text) == functions.end()) {
        throw Error(place, fmt::format("{} is not a function.", inQuotes(token.text)),
                    "Use min, max, exp, sqrt or log; to multiply, put * before the bracket.");
    }
    if (token.text == "," && depth == 0) {
        throw Error(place, fmt::format("The comma in {} has no meaning.", inQuotes(formula)),
                    "Write decimals with a point, and leave out thousands separators.");
    }
    if (depth > limits::nesting) {
        throw Error(place, fmt::format("The formula's nesting is deeper than the limit of {}.", limits::nesting),
                    "Move a part of it into a parameter of its own.");
    }
}

} // namespace

std::vector<Token> tokenise(std::string_view formula) {
    std::vector<Token> tokens;
    while (!formula.empty()) {
        tokens.push_back(firstToken(formula));
        formula.remove_prefix(tokens.back().text.size());
    }
    return tokens;
}

void checkVocabulary(std::string_view formula, const Place& place) {
    constexpr std::size_t longest = 4000;
    if (trimmed(formula).empty()) {
        throw Error(place, "The value is empty.", "Enter a number or a formula.");
    }
    int depth = 0;
    for (const Token& token : tokenise(formula.substr(0, longest))) {
        depth += (token.text == "(" ? 1 : 0) - (token.text == ")" ? 1 : 0);
        checkToken(token, depth, formula, place);
    }
    if (formula.size() > longest) {
        throw Error(place, fmt::format("The formula is longer than the limit of {} characters.", longest),
                    "Move a part of it into a parameter of its own.");
    }
    if (depth != 0) {
        throw Error(place, fmt::format("The brackets in {} do not match.", inQuotes(formula)),
                    "Close each bracket that is opened.");
    }
}

bool isValidName(std::string_view name) {
    const std::vector<Token> tokens = tokenise(name);
    return tokens.size() == 1 && tokens[0].kind == Token::Kind::Name && name != "rest";
}

std::vector<std::string> namesIn(const Value& value) {
    std::vector<std::string> names;
    if (!value.isNumber() && !value.isRest()) {
        for (const Token& token : tokenise(value.formula())) {
            if (token.kind == Token::Kind::Name) {
                names.emplace_back(token.text);
            }
        }
    }
    return names;
}

Value withNameReplaced(const Value& value, std::string_view from, std::string_view to) {
    if (value.isNumber() || value.isRest()) {
        return value;
    }
    std::string formula;
    for (const Token& token : tokenise(value.formula())) {
        formula += token.kind == Token::Kind::Name && token.text == from ? to : token.text;
    }
    return formula;
}

} // namespace sojourn
