#pragma once

#include "core/answer/answer.hpp"
#include "core/base/json_writer.hpp"

#include <functional>

namespace sojourn::cli {

/// The three forms of a command's answer. Only the one asked for is made.
struct Forms {
    /// Writes the members of the JSON object, but for `warnings`.
    std::function<void(JsonWriter&)> json;
    std::function<Answer()> text;
    /// One table, with names for scripts in its header.
    std::function<Table()> csv;
};

class Output {
public:
    enum class Format { Text, Json, Csv };

    Output(std::ostream& out, std::ostream& messages, Format format)
        : out_(out), messages_(messages), format_(format) {}

    [[nodiscard]] Format format() const { return format_; }
    /// For a command that writes rows as they come; it then calls `finish`.
    [[nodiscard]] std::ostream& stream() const { return out_; }

    /// Each sentence is kept once. They go into the JSON answer, or else to standard error.
    void warn(const std::vector<std::string>& warnings);
    void print(const Forms& forms);
    void finish();

private:
    std::ostream& out_;
    std::ostream& messages_;
    Format format_;
    std::vector<std::string> warnings_;
};

} // namespace sojourn::cli
