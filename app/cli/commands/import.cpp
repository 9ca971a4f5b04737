#include "app/cli/records_options.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/exchange/matrix_import.hpp"
#include "core/project/file/file.hpp"

#include <fmt/core.h>

namespace sojourn::cli {
namespace {

void run(const Call& call) {
    const Arguments& arguments = call.arguments;
    const ImportChoices choices{.failed = arguments.texts("--failed"),
                                .time = arguments.word<TimeKind>("--time"),
                                .unit = parseTimeUnit(arguments.text("--unit", "year"), Place::option("--unit")),
                                .step = arguments.number("--step").value_or(1),
                                .counts = arguments.has("--counts")};
    const std::string output = arguments.text("--output");
    const Imported imported =
        importedProject(loadStateMatrix(pathFromText(arguments.text("FILE")), pathFromText(arguments.text("--labels")),
                                        readingChoicesOf(arguments), call.progress.part(0, 0.5)),
                        choices);
    saveProject(imported.project, pathFromText(output), call.progress);
    const Model& model = imported.project.model;
    call.output.warn(imported.warnings);
    const auto asJson = [&](JsonWriter& json) {
        json.member("output", output);
        json.member("time", keyword(model.time));
        json.member("states", model.states.size());
        json.member("transitions", model.transitions.size());
    };
    const auto asText = [&] {
        return Answer{.sentence = fmt::format(
                          "Wrote {}: {} and {} in {} time.", output, counted(model.states.size(), "state", "states"),
                          counted(model.transitions.size(), "transition", "transitions"), keyword(model.time))};
    };
    const auto asCsv = [&] {
        return Table{.columns = {"output", "time", "states", "transitions"},
                     .rows = {{output, std::string(keyword(model.time)), Cell::whole(model.states.size()),
                               Cell::whole(model.transitions.size())}}};
    };
    call.output.print({asJson, asText, asCsv});
}

} // namespace

Command importCommand() {
    using enum Option::Count;
    std::vector<Option> options{
        {"FILE", "", "A matrix (CSV, xlsx or ods), or a PRISM .tra file", Required},
        {"--failed", "NAME", "A state or a label that counts as failed", Repeatable},
        {"--labels", "FILE.lab", "PRISM's labels (default: the .lab file beside the .tra)"},
        {"--time", "continuous|discrete", "Rates or probabilities (default: from the file or its row sums)"},
        {"--counts", "", "The cells are counts of transitions"},
        {"--unit", "U", "The unit of time of the rates or the step (default: year)"},
        {"--step", "H", "In discrete time, a step's length in that unit (default: 1)"},
        {"--output", "FILE", "The project to write", Required}};
    const std::vector<Option> reading = readingOptions();
    options.insert(options.end(), reading.begin(), reading.end());
    return {"import", "A project from a matrix or from PRISM files",
            "import pumps.tra --labels pumps.lab --failed down --output pumps.sojourn", options, run};
}

} // namespace sojourn::cli
