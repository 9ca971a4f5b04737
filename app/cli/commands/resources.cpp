#include "app/cli/project_options.hpp"
#include "core/present/systems/resources_answer.hpp"
#include "core/present/systems/system_answers.hpp"

namespace sojourn::cli {

namespace {

void run(const Call& call) {
    const Project project = projectOf(call);
    if (!hasResources(project)) {
        throw Error({}, "The project is not a system with a crew or spares.",
                    "Give a component a crew, or spares with a lead time.");
    }
    std::vector<std::string> warnings;
    const Resources resources = bestResources(plantFrom(project, "", warnings), call.progress);
    const Answer answer = resourcesSummary(project, resources, call.progress.silent());
    call.output.warn(warnings);
    call.output.warn(answer.warnings);
    call.output.print({[&](JsonWriter& json) { writeResources(json, resources); }, [&] { return answer; },
                       [&] { return resourceRows(resources); }});
}

} // namespace

Command resourcesCommand() {
    return {"resources", "A system's best numbers of crew members and spares, and what one more is worth",
            "resources pump-station.sojourn", onProject({}), run};
}

} // namespace sojourn::cli
