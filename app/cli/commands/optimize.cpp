#include "app/cli/project_options.hpp"
#include "core/present/chain/solution_json.hpp"
#include "core/present/decide/optimum_answer.hpp"

#include "core/project/parameter_uses.hpp"
#include <fmt/core.h>

namespace sojourn::cli {
namespace {

Varied variedIn(const Project& project, const std::string& text) {
    if (text.find('=') != std::string::npos) {
        const auto [name, bounds] = assignment(text, "NAME=LOW:HIGH", "--vary");
        const std::vector<double> ends = colonSeparated(bounds, "LOW:HIGH", "--vary " + name);
        return {name, {ends[0], ends[1]}};
    }
    const Parameter& parameter = project.parameters[parameterIndex(project, text, Place::option("--vary"))];
    if (!parameter.range) {
        throw Error(Place::parameter(text), "It has no range to search within.",
                    fmt::format("Give bounds, as in --vary {}=0:20.", text));
    }
    return {text, *parameter.range};
}

Table rowsOf(const Optimum& optimum) {
    Table table = solutionRows(optimum.solution);
    for (auto best = optimum.values.rbegin(); best != optimum.values.rend(); ++best) {
        table.rows.insert(table.rows.begin(), {"set", best->name, best->value});
    }
    return table;
}

void run(const Call& call) {
    const Project project = projectOf(call);
    Search search{.whole = call.arguments.has("--whole"),
                  .maxUnavailability = call.arguments.number("--max-unavailability"),
                  .objective =
                      Objective::parse(call.arguments.text("--objective", "cost"), Place::option("--objective")),
                  .maxStops = call.arguments.number("--max-stops")};
    for (const std::string& text : call.arguments.texts("--vary")) {
        const std::string& name = search.vary.emplace_back(variedIn(project, text)).name;
        if (isCountOfSystem(project, parameterIndex(project, name))) {
            search.counts.push_back(name);
        }
    }
    search.whole = search.whole || search.counts.size() == search.vary.size();
    const Optimum optimum = optimise(project, search, call.progress);
    call.output.warn(optimum.solution.warnings);
    call.output.print({.json = [&](JsonWriter& json) { writeOptimum(json, optimum); },
                       .text = [&] { return optimumSummary(project, search, optimum, call.progress); },
                       .csv = [&] { return rowsOf(optimum); }});
}

} // namespace

Command optimizeCommand() {
    return {"optimize", "Find the parameter values with the lowest cost, or the best other objective",
            "optimize diesel-engine.sojourn --vary inspect_1 --vary inspect_2=1:12 --whole",
            onProject({{"--vary", "NAME[=LOW:HIGH]", "A parameter to search; the bounds default to its range",
                        Option::Count::AtLeastOne},
                       {"--whole", "", "Try every combination of whole numbers"},
                       {"--max-unavailability", "U", "Keep the share of time out of service at or below U"},
                       {"--max-stops", "N", "Keep the stops for each unit of time at or below N"},
                       {"--objective", "NAME", "cost (default), availability, stops, time-to-failure or reward:NAME"}}),
            run};
}

} // namespace sojourn::cli
