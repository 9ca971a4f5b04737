#include "app/cli/command.hpp"

namespace sojourn::cli {

Command solveCommand();
Command sweepCommand();
Command optimizeCommand();
Command predictCommand();
Command fitInspectionsCommand();
Command fitLifetimesCommand();
Command fitCurveCommand();
Command fitAveragesCommand();
Command fitLogCommand();
Command policyCommand();

std::vector<Command> allCommands() {
    return {
        solveCommand(),        sweepCommand(),    optimizeCommand(),    predictCommand(), fitInspectionsCommand(),
        fitLifetimesCommand(), fitCurveCommand(), fitAveragesCommand(), fitLogCommand(),  policyCommand(),
    };
}

} // namespace sojourn::cli
