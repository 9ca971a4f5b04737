#include "app/cli/project_options.hpp"
#include "core/present/chain/solution_answer.hpp"
#include "core/present/chain/solution_json.hpp"
#include "core/present/decide/uncertainty/uncertainty_answer.hpp"
#include "core/project/settings/uncertainty_settings.hpp"

#include <limits>

namespace sojourn::cli {
namespace {

std::optional<DrawnFigures> drawnFigures(const Call& call, const Project& project) {
    const auto count =
        call.arguments.whole("--draws", UncertaintySettings::fewestDraws, UncertaintySettings::mostDraws);
    const auto seed = call.arguments.whole("--seed", 0, std::numeric_limits<std::int64_t>::max());
    if (!count) {
        return std::nullopt;
    }
    DrawnFigures drawn =
        drawFigures(project, drawParameters(project, static_cast<int>(*count), seed.value_or(1)), call.progress);
    call.output.warn(drawn.warnings);
    return drawn;
}

void run(const Call& call) {
    const Project project = projectOf(call);
    const Solution solution =
        solve(project, Detail::All, call.arguments.has("--draws") ? call.progress.silent() : call.progress);
    call.output.warn(solution.warnings);
    const std::optional<DrawnFigures> drawn = drawnFigures(call, project);
    const auto asJson = [&](JsonWriter& json) {
        writeSolution(json, solution);
        if (drawn) {
            writeUncertainty(json, *drawn);
        }
    };
    const auto asText = [&] {
        Answer answer = solutionAnswer(project, solution);
        if (drawn) {
            answer.blocks.emplace_back(bandsTable(headlineFigures(project, solution), *drawn));
        }
        return answer;
    };
    const auto asCsv = [&] {
        Table rows = solutionRows(solution);
        if (drawn) {
            addUncertaintyRows(rows, *drawn);
        }
        return rows;
    };
    call.output.print({asJson, asText, asCsv});
}

} // namespace

Command solveCommand() {
    return {"solve", "Cost, availability, long-run shares and times to failure",
            "solve diesel-engine.sojourn --timers fixed --set inspect_1=4",
            onProject({{"--draws", "N", "Also give 95 % bands, from N draws of the parameters that have an interval"},
                       {"--seed", "S", "For the draws (default: 1)"}}),
            run};
}

} // namespace sojourn::cli
