#pragma once

#include <string>
#include <variant>

namespace sojourn {

/// A number or a formula, as the user wrote it. The formula may be wrong: a project with mistakes
/// can be held, saved and mended.
class Value {
public:
    Value(double number = 0) : content_(number) {}
    Value(int number) : content_(static_cast<double>(number)) {}
    Value(std::string formula) : content_(std::move(formula)) {}
    Value(const char* formula) : content_(std::string(formula)) {}

    [[nodiscard]] bool isNumber() const { return content_.index() == 0; }
    [[nodiscard]] double number() const { return std::get<double>(content_); }
    [[nodiscard]] const std::string& formula() const { return std::get<std::string>(content_); }
    /// Whether this is the probability that the others of its state leave.
    [[nodiscard]] bool isRest() const { return !isNumber() && formula() == "rest"; }

    /// For a field that the user edits.
    [[nodiscard]] std::string text() const;
    /// A number if the text is one in the user's locale, else a formula. Throws an Error if it could be two numbers.
    static Value typed(std::string_view text);

    bool operator==(const Value&) const = default;

private:
    std::variant<double, std::string> content_;
};

} // namespace sojourn
