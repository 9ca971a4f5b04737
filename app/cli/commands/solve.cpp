#include "app/cli/project_options.hpp"
#include "core/present/solution_answer.hpp"
#include "core/present/solution_json.hpp"

namespace sojourn::cli {
namespace {

void run(const Call& call) {
    const Project project = projectOf(call);
    const Solution solution = solve(project, call.progress);
    call.output.warn(solution.warnings);
    call.output.print({.json = [&](JsonWriter& json) { writeSolution(json, solution); },
                       .text = [&] { return solutionAnswer(project, solution); },
                       .csv = [&] { return solutionRows(solution); }});
}

} // namespace

Command solveCommand() {
    return {"solve", "Cost, availability, long-run shares and times to failure",
            "solve diesel-engine.sojourn --timers fixed --set inspect_1=4", onProject({}), run};
}

} // namespace sojourn::cli
