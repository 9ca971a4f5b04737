#include "app/cli/command.hpp"

namespace sojourn::cli {

Command solveCommand();
Command sweepCommand();
Command optimizeCommand();
Command predictCommand();
Command fitInspectionsCommand();
Command policyCommand();

std::vector<Command> allCommands() {
    return {
        solveCommand(), sweepCommand(), optimizeCommand(), predictCommand(), fitInspectionsCommand(), policyCommand(),
    };
}

} // namespace sojourn::cli
