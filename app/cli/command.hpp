#pragma once

#include "app/cli/arguments.hpp"
#include "app/cli/output.hpp"
#include "core/base/progress.hpp"

namespace sojourn::cli {

struct Option {
    enum class Count { Optional, Required, Repeatable, AtLeastOne };

    /// "--at", or a word in capitals for an argument that is given by position.
    std::string name;
    /// What the value looks like, such as "T1,T2,..."; empty for a flag.
    std::string value;
    std::string help;
    Count count = Count::Optional;
};

/// What a command is given when it runs.
struct Call {
    const Arguments& arguments;
    Output& output;
    Progress progress;
};

struct Command {
    /// One word, or two as in "fit curve".
    std::string name;
    std::string summary;
    /// The words after "sojourn-cli".
    std::string example;
    std::vector<Option> options;
    /// Throws an Error for bad input; its message gets the name of the file given first.
    std::function<void(const Call&)> run;
};

/// Each is defined in its own file under commands/.
std::vector<Command> allCommands();

} // namespace sojourn::cli
