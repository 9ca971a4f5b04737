#include "app/cli/project_options.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/present/chain/simulation_answer.hpp"
#include "core/present/chain/simulation_json.hpp"

#include "core/present/systems/system_answers.hpp"
#include <limits>

namespace sojourn::cli {
namespace {

void run(const Call& call) {
    const Arguments& arguments = call.arguments;
    const SimulationRequest request{
        .runs = arguments.whole("--runs", 1, SimulationRequest::mostRuns).value_or(10'000),
        .until = arguments.number("--until").value_or(0),
        .seed = static_cast<std::uint64_t>(
            arguments.whole("--seed", 0, std::numeric_limits<std::int64_t>::max()).value_or(1))};
    const Project project = projectOf(call);
    CompiledModel model(project);
    const Simulation simulation = project.system ? simulatePlant(model.plant(), request, call.progress)
                                                 : simulate(model.chain(), request, call.progress);
    call.output.warn(model.warnings());
    call.output.warn(simulation.warnings);
    call.output.print({.json = [&](JsonWriter& json) { writeSimulation(json, simulation); },
                       .text =
                           [&] {
                               return project.system ? systemSimulationAnswer(project, model.plant(), request,
                                                                              simulation, call.progress.silent())
                                                     : simulationAnswer(project, model.chain(), request, simulation,
                                                                        call.progress.silent());
                           },
                       .csv = [&] { return simulationRows(simulation); }});
}

} // namespace

Command simulateCommand() {
    return {"simulate", "Estimates from random histories, with confidence intervals",
            "simulate ferry.sojourn --runs 100000 --until 5 --seed 1",
            onProject({{"--runs", "N", "How many histories to draw (default: 10000)"},
                       {"--until", "T", "Count cost and shares up to this time; in discrete time, steps",
                        Option::Count::Required},
                       {"--seed", "S", "The same seed gives the same answer (default: 1)"}}),
            run};
}

} // namespace sojourn::cli
