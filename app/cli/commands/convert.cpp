#include "app/cli/project_options.hpp"
#include "core/base/files.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/present/chain/steps_answer.hpp"
#include "core/project/file/file.hpp"

namespace sojourn::cli {
namespace {

void run(const Call& call) {
    const Arguments& arguments = call.arguments;
    const double step = arguments.number("--step").value_or(0);
    const StepMethod method = arguments.word<StepMethod>("--method").value_or(StepMethod::Exact);
    const std::string output = arguments.text("--output");
    const Project project = projectOf(call);
    const Compiled compiled = compile(project);
    const Chain& chain = compiled.chain;
    const StepComparison comparison = compareSteps(project, chain, step, call.progress.part(0, 0.8));
    // If the comparison lacks this method, inSteps says why.
    const std::optional<Chain>& compared = method == StepMethod::Exact ? comparison.exact : comparison.firstOrder;
    const Chain stepped = compared ? *compared : inSteps(chain, step, method);
    saveProject(projectInSteps(project, stepped, method), pathFromText(output), call.progress);
    call.output.warn(compiled.warnings);
    if (!project.model.actions.empty()) {
        call.output.warn({"Only the actions of the present policy are converted."});
    }
    const double longest = longestFirstOrderStep(chain);
    call.output.print(
        {.json =
             [&](JsonWriter& json) {
                 json.member("output", output);
                 json.member("largest_difference", comparison.difference);
                 json.member("longest_first_order_step", longest);
             },
         .text = [&] { return Answer{.sentence = "Wrote " + output + ".", .notes = {comparison.sentence}}; },
         .csv =
             [&] {
                 return Table{.columns = {"output", "largest_difference", "longest_first_order_step"},
                              .rows = {{output, comparison.difference, longest}}};
             }});
}

} // namespace

Command convertCommand() {
    using enum Option::Count;
    return {"convert", "The same model in discrete steps",
            "convert ferry.sojourn --step 0.01 --method exact --output steps.sojourn",
            onProject({{"--step", "H", "A step's length in the project's unit of time", Required},
                       {"--method", "exact|first-order", "exp(QH), which is the default, or I + QH"},
                       {"--output", "FILE", "The project to write", Required}}),
            run};
}

} // namespace sojourn::cli
