#include "app/cli/command.hpp"

namespace sojourn::cli {

Command solveCommand();
Command sweepCommand();
Command optimizeCommand();
Command predictCommand();

std::vector<Command> allCommands() {
    return {
        solveCommand(),
        sweepCommand(),
        optimizeCommand(),
        predictCommand(),
    };
}

} // namespace sojourn::cli
