#pragma once

#include "core/base/keywords.hpp"

#include <cstdint>
#include <map>
#include <optional>

namespace sojourn::cli {

/// The words given for each of a command's options, read into real types on request.
/// Numbers are written with a point, whatever the locale. Every Error names the option.
class Arguments {
public:
    void add(const std::string& option, std::vector<std::string> values) { given_[option] = std::move(values); }

    [[nodiscard]] bool has(const std::string& option) const { return given_.contains(option); }
    [[nodiscard]] std::string text(const std::string& option, const std::string& fallback = {}) const;
    /// All the values of a repeatable option.
    [[nodiscard]] std::vector<std::string> texts(const std::string& option) const;
    [[nodiscard]] std::optional<double> number(const std::string& option) const;
    /// A value of the form 1,2.5,10.
    [[nodiscard]] std::vector<double> numbers(const std::string& option) const;
    [[nodiscard]] std::optional<std::int64_t> whole(const std::string& option, std::int64_t least,
                                                    std::int64_t most) const;

    template <class Enum>
    [[nodiscard]] std::optional<Enum> word(const std::string& option) const {
        return has(option) ? std::optional(parseKeyword<Enum>(text(option), "choice", Place::option(option)))
                           : std::nullopt;
    }

private:
    std::map<std::string, std::vector<std::string>> given_;
};

/// A number, which may end in %.
double numberIn(std::string_view text, const std::string& option);
/// Numbers between colons, as many as `form` (such as "LOW:HIGH") has.
std::vector<double> colonSeparated(std::string_view text, std::string_view form, const std::string& option);
/// The two sides of the first "=". `form` is how the option should look, for the message.
std::pair<std::string, std::string> assignment(std::string_view text, std::string_view form, const std::string& option);

} // namespace sojourn::cli
