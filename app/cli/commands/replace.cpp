#include "app/cli/command.hpp"
#include "app/cli/project_options.hpp"
#include "core/present/maintain/replace_answer.hpp"
#include "core/project/settings/records/machine_settings.hpp"
#include "core/project/settings/records/plan_settings.hpp"
#include "core/study/machine.hpp"
#include <cmath>
#include <fmt/core.h>

namespace sojourn::cli {

namespace {

Project machineProjectOf(const Call& call) {
    const Arguments& arguments = call.arguments;
    if (arguments.has("PROJECT") == arguments.has("--weibull")) {
        throw Error(Place::option("--weibull"), "The life comes either from a project or from this.",
                    "Give one of the two.");
    }
    if (arguments.has("PROJECT")) {
        if (arguments.has("--unit")) {
            throw Error(Place::option("--unit"), "A project has its own unit.", "Leave this out.");
        }
        return projectOf(call);
    }
    const std::vector<double> life = arguments.numbers("--weibull");
    if (life.size() != 2) {
        throw Error(Place::option("--weibull"), "This is not two numbers.",
                    "Write it like 1000,2.5: the scale, then the shape.");
    }
    Project project{.timeUnit = parseTimeUnit(arguments.text("--unit", "year"), Place::option("--unit"))};
    project.sections.set(MachineSettings{.scale = life[0], .shape = life[1]});
    return project;
}

void run(const Call& call) {
    const Arguments& arguments = call.arguments;
    Study study{machineProjectOf(call)};
    Project& project = study.written;
    const auto take = [&](std::optional<double>& value, const std::string& option) {
        value = arguments.has(option) ? arguments.number(option) : value;
    };
    project.sections.edit<MachineSettings>([&](MachineSettings& settings) {
        take(settings.kept, "--kept");
        take(settings.useAYear, "--use");
    });
    project.sections.edit<PlanSettings>([&](PlanSettings& settings) {
        take(settings.renewal.cost, "--planned");
        take(settings.failure.cost, "--failure");
        take(settings.presentInterval, "--present");
    });
    const std::optional<double> interest = arguments.number("--interest");
    if (interest.value_or(0) < 0) {
        throw Error(Place::option("--interest"), "The interest is below 0.", "Give 0 or more.");
    }
    const auto& costs = project.sections.get<PlanSettings>();
    if (!costs.renewal.cost || !costs.failure.cost) {
        throw Error(Place::option(costs.renewal.cost ? "--failure" : "--planned"), "This cost is needed.",
                    "Give it, with any lost output.");
    }
    // The project's own interest is for a year, but the option's is for a unit of age.
    const Replacement best = interest ? replacementOf(study, std::log1p(*interest), call.progress.part(0, 0.8))
                                      : replacementOf(study, call.progress.part(0, 0.8));
    Answer answer = replacementSummary(best, project);
    if (interest > 0.001 && machineUnit(project) != TimeUnit::Year && machineUnit(project) != TimeUnit::Month) {
        answer.warnings.push_back(
            fmt::format("The interest was taken as {} {}, not a year. Divide a yearly rate by the {} in a year.",
                        formatPercent(*interest), perUnit(machineUnit(project)), plural(machineUnit(project))));
    }
    const std::optional<WorkDue> due = workDueFor(best, project, call.progress.part(0.8, 1));
    call.output.warn(answer.warnings);
    if (due) {
        appendDue(answer, best, *due, project, 20);
    }
    call.output.print({[&](JsonWriter& json) { writeReplacement(json, best, due); }, [&] { return answer; },
                       [&] { return replacementRows(best); }});
}

} // namespace

Command replaceCommand() {
    return {"replace",
            "The best age at which to replace or overhaul a machine",
            "replace --weibull 1000,2.5 --unit hour --planned 1 --failure 5",
            {{"PROJECT", "", "A project from fit lifetimes or fit repairs"},
             {"--weibull", "SCALE,SHAPE", "Instead: a Weibull life"},
             {"--unit", "U", "Of that scale (default: year)"},
             {"--planned", "COST", "Of a planned replacement or an overhaul (default: the project's)"},
             {"--failure", "COST", "Of a failure, with its replacement or repair (default: the project's)"},
             {"--kept", "Q", "Failures are mended, and a repair leaves this share of the age gained since the last"},
             {"--interest", "R", "For each unit of age, such as 0.07"},
             {"--present", "T", "The present age of replacement, to compare with"},
             {"--use", "N", "How much a unit ages in a year, such as 4000 hours (default: all the time)"},
             {"--scenario", "NAME", "Take the costs of one of the project's scenarios"}},
            run};
}

} // namespace sojourn::cli
