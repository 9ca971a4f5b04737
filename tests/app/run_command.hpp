#pragma once

#include "tests/core/checks.hpp"

#include <nlohmann/json_fwd.hpp>

#include <memory>

namespace sojourn::test {

using Words = std::vector<std::string>;

inline Words operator+(Words words, const Words& more) {
    words.insert(words.end(), more.begin(), more.end());
    return words;
}

struct Outcome {
    int status = 0;
    std::string out;
    std::string messages;
};

/// Runs sojourn-cli within this process.
Outcome run(std::vector<std::string> words);
/// The command ends with status 2, prints no answer, and its message has all the words.
testing::AssertionResult commandRefuses(std::vector<std::string> words, const std::vector<std::string>& expected);

/// A command's JSON answer, read by JSON pointers such as "/cost/total". A wrong pointer throws.
class JsonAnswer {
public:
    /// Runs the command with --json, and throws unless it succeeds.
    explicit JsonAnswer(std::vector<std::string> words);

    [[nodiscard]] double number(const std::string& pointer) const;
    [[nodiscard]] std::string text(const std::string& pointer) const;
    [[nodiscard]] std::size_t size(const std::string& pointer) const;
    /// As compact JSON, such as "null" or ["a","b"].
    [[nodiscard]] std::string json(const std::string& pointer) const;

private:
    [[nodiscard]] const nlohmann::json& at(const std::string& pointer) const;
    std::shared_ptr<const nlohmann::json> answer_;
};

/// The path of an example, as an argument.
std::string exampleFile(const std::string& name);

} // namespace sojourn::test
