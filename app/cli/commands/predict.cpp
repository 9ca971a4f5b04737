#include "app/cli/project_options.hpp"
#include "core/answer/answer.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/present/chain/prediction_tables.hpp"
#include "core/present/chain/solution_json.hpp"

#include "core/chain/systems/plant_life.hpp"
#include "core/present/systems/system_answers.hpp"
#include <cmath>

namespace sojourn::cli {
namespace {

LineMember memberOf(const Project& project, const std::string& text) {
    const auto [state, numbers] = stateAssignment(project, text, "STATE=AGE[:COUNT]", "--with");
    const bool several = numbers.find(':') != std::string::npos;
    const std::vector<double> values = colonSeparated(several ? numbers : numbers + ":1", "AGE:COUNT", "--with");
    if (!(values[1] >= 1 && values[1] <= 1e9 && values[1] == std::floor(values[1]))) {
        throw Error(Place::option("--with"), "A count of assets cannot be " + formatNumber(values[1]) + ".",
                    "Give a whole number from 1.");
    }
    return {{static_cast<int>(stateIndex(project, state, Place::option("--with"))), values[0]},
            static_cast<int>(values[1])};
}

void writeLifeByAge(JsonWriter& json, const Labels& labels, const LifeByAge& lives) {
    json.member("ages", lives.ages);
    json.key("life_by_age").object([&] {
        for (std::size_t i = 0; i < lives.states.size(); ++i) {
            json.member(labels.states[lives.states[i]], lives.means[i]);
        }
    });
}

void runOnSystem(const Call& call, const Project& project) {
    const Arguments& arguments = call.arguments;
    for (const char* option : {"--age", "--ages", "--with"}) {
        if (arguments.has(option)) {
            throw Error(Place::option(option), "The components of a system do not age.", "Leave this out.");
        }
    }
    std::vector<std::string> warnings;
    const Plant plant = plantFrom(project, arguments.text("--from"), warnings);
    const Prediction prediction =
        predictPlant(plant, arguments.numbers("--at"),
                     static_cast<int>(arguments.whole("--series", 1, 1'000'000'000).value_or(1)), call.progress);
    const auto asText = [&] {
        const Wording wording(project);
        return Answer{.blocks = {predictionTable(project, wording, prediction),
                                 remainingLifeTable(wording, prediction.remainingLife)}};
    };
    call.output.warn(warnings);
    call.output.warn(prediction.warnings);
    call.output.print({[&](JsonWriter& json) { writePrediction(json, prediction); }, asText,
                       [&] { return predictionRows(prediction); }});
}

void run(const Call& call) {
    const Arguments& arguments = call.arguments;
    const Project project = projectOf(call);
    if (project.system) {
        runOnSystem(call, project);
        return;
    }
    const Compiled compiled = compile(project);
    PredictionRequest request{.outset = {compiled.chain.start, arguments.number("--age").value_or(0)},
                              .times = arguments.numbers("--at"),
                              .series = static_cast<int>(arguments.whole("--series", 1, 1'000'000'000).value_or(1))};
    if (arguments.has("--from")) {
        request.outset.state = static_cast<int>(stateIndex(project, arguments.text("--from"), Place::option("--from")));
    }
    for (const std::string& text : arguments.texts("--with")) {
        request.others.push_back(memberOf(project, text));
    }
    const Chain& chain = compiled.chain;
    const bool byAge = arguments.has("--ages");
    const Prediction prediction = predict(chain, request, call.progress.part(0, byAge ? 0.3 : 1));
    const LifeByAge lives =
        byAge ? lifeByAge(chain, arguments.numbers("--ages"), chain.size(), Accuracy::Full, call.progress.part(0.3, 1))
              : LifeByAge();
    const auto asText = [&] {
        const Wording wording(project, chain.step);
        Answer answer{.sentence = remainingLifeSentence(wording, request, prediction.remainingLife),
                      .blocks = {predictionTable(project, wording, prediction),
                                 remainingLifeTable(wording, prediction.remainingLife)}};
        if (byAge) {
            answer.blocks.emplace_back(lifeByAgeTable(wording, *chain.labels, lives));
        }
        return answer;
    };
    const auto asJson = [&](JsonWriter& json) {
        writePrediction(json, prediction);
        if (byAge) {
            writeLifeByAge(json, *chain.labels, lives);
        }
    };
    call.output.warn(compiled.warnings);
    call.output.warn(prediction.warnings);
    call.output.print({asJson, asText, [&] { return predictionRows(prediction); }});
}

} // namespace

Command predictCommand() {
    return {
        "predict", "The chance of each condition over time, survival and remaining life",
        "predict diesel-engine.sojourn --from \"Minor, known\" --at 0.5,1,5",
        onProject({{"--at", "T1,T2,...", "Times from now; in discrete time, steps", Option::Count::AtLeastOne},
                   {"--from", "STATE",
                    "The present state (default: the model's start); for a system, a component that has just failed"},
                   {"--age", "A", "The asset's age now (default: 0)"},
                   {"--series", "N", "Survival and remaining life of N such assets, failing with the first"},
                   {"--with", "STATE=AGE[:COUNT]", "Further assets in that series", Option::Count::Repeatable},
                   {"--ages", "A1,A2,...", "Also give the mean remaining life in each operating state at these ages"}}),
        run};
}

} // namespace sojourn::cli
