#include "app/cli/command.hpp"

namespace sojourn::cli {

Command solveCommand();
Command sweepCommand();
Command optimizeCommand();
Command predictCommand();
Command analyseCommand();
Command simulateCommand();
Command convertCommand();
Command importCommand();
Command exportCommand();
Command fitInspectionsCommand();
Command fitLifetimesCommand();
Command fitCurveCommand();
Command fitAveragesCommand();
Command fitLogCommand();
Command policyCommand();
Command forecastCommand();
Command planCommand();
Command rankCommand();
Command backtestCommand();
Command programmeCommand();
Command fitRepairsCommand();
Command replaceCommand();
Command resourcesCommand();
Command pfdCommand();

std::vector<Command> allCommands() {
    return {
        solveCommand(),        sweepCommand(),      optimizeCommand(),  predictCommand(),     analyseCommand(),
        simulateCommand(),     convertCommand(),    importCommand(),    exportCommand(),      fitInspectionsCommand(),
        fitLifetimesCommand(), fitRepairsCommand(), fitCurveCommand(),  fitAveragesCommand(), fitLogCommand(),
        policyCommand(),       forecastCommand(),   planCommand(),      rankCommand(),        backtestCommand(),
        programmeCommand(),    replaceCommand(),    resourcesCommand(), pfdCommand(),
    };
}

} // namespace sojourn::cli
