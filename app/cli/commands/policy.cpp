#include "app/cli/policy_options.hpp"
#include "app/cli/project_options.hpp"
#include "core/present/chain/solution_json.hpp"
#include "core/present/decide/policy/policy_answers.hpp"
#include "core/present/decide/policy/policy_json.hpp"
#include "core/present/decide/policy/policy_study.hpp"

namespace sojourn::cli {
namespace {

void run(const Call& call) {
    const Project project = projectOf(call);
    const PolicyStudy study(project, goalOf(project, call.arguments));
    const Chosen best = study.best(call.progress.part(0, 0.8));
    const Solution solution = solveChosen(study.decisions, best, call.progress.part(0.8, 1));
    call.output.warn(study.warnings);
    call.output.warn(solution.warnings);
    if (!offersChoice(project)) {
        call.output.warn({"No state has two or more actions, so there was nothing to choose."});
    }
    const auto asJson = [&](JsonWriter& json) {
        json.member("rule", study.words.rule(best));
        writeNamedPolicy(json, namedPolicy(study.decisions, study.goal, best), *solution.labels);
        writeSolution(json, solution);
    };
    call.output.print({.json = asJson,
                       .text = [&] { return policySummary(study, best, solution, call.progress); },
                       .csv = [&] { return policyRows(namedPolicy(study.decisions, study.goal, best), solution); }});
}

} // namespace

Command policyCommand() {
    return {"policy", "Find the best action for each state",
            "policy slip-ring-4.sojourn --objective cost --max-failure-probability 0.08",
            onProject(withGoalOptions(
                {{"--objective", "NAME",
                  "cost (default), failure-probability, time-to-failure, availability or reward:NAME"}})),
            run};
}

} // namespace sojourn::cli
