#include "app/cli/project_options.hpp"
#include "core/chain/compiled_model.hpp"
#include "core/present/prediction_answer.hpp"
#include "core/present/solution_json.hpp"

namespace sojourn::cli {
namespace {

void run(const Call& call) {
    const Arguments& arguments = call.arguments;
    const Project project = projectOf(call);
    const Compiled compiled = compile(project);
    PredictionRequest request{.outset = {compiled.chain.start, arguments.number("--age").value_or(0)},
                              .times = arguments.numbers("--at"),
                              .series = static_cast<int>(arguments.whole("--series", 1, 1'000'000'000).value_or(1))};
    if (arguments.has("--from")) {
        request.outset.state = static_cast<int>(stateIndex(project, arguments.text("--from"), Place::option("--from")));
    }
    const Prediction prediction = predict(compiled.chain, request, call.progress);
    const auto asText = [&] {
        const Wording wording(project, compiled.chain.step);
        return Answer{.sentence = remainingLifeSentence(wording, prediction.remainingLife),
                      .blocks = {predictionTable(project, wording, prediction),
                                 remainingLifeTable(wording, prediction.remainingLife)}};
    };
    call.output.warn(compiled.warnings);
    call.output.print({[&](JsonWriter& json) { writePrediction(json, prediction); }, asText,
                       [&] { return predictionRows(prediction); }});
}

} // namespace

Command predictCommand() {
    return {"predict", "The chance of each condition over time, survival and remaining life",
            "predict diesel-engine.sojourn --from \"Minor, known\" --at 0.5,1,5",
            onProject({{"--at", "T1,T2,...", "Times from now; in discrete time, steps", Option::Count::AtLeastOne},
                       {"--from", "STATE", "The present state (default: the model's start)"},
                       {"--age", "A", "The asset's age now (default: 0)"},
                       {"--series", "N", "Survival and remaining life of N such assets, failing with the first"}}),
            run};
}

} // namespace sojourn::cli
