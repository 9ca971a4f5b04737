#include "app/cli/project_options.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/present/exchange/model_export.hpp"

namespace sojourn::cli {
namespace {

void run(const Call& call) {
    const Exported exported =
        exportModel(projectOf(call), pathFromText(call.arguments.text("--output")), call.progress);
    const auto asCsv = [&] {
        Table table{.columns = {"files"}};
        for (const std::string& file : exported.files) {
            table.rows.push_back({file});
        }
        return table;
    };
    call.output.warn(exported.warnings);
    call.output.print({[&](JsonWriter& json) { json.member("files", exported.files); },
                       [&] { return Answer{.sentence = "Wrote " + listed(exported.files) + "."}; }, asCsv});
}

} // namespace

Command exportCommand() {
    return {"export", "The model as a matrix or as PRISM files", "export ferry.sojourn --output ferry.tra",
            onProject({{"--output", "FILE", "Ends in .csv or .xlsx for a matrix, or in .tra for PRISM's .tra and .lab",
                        Option::Count::Required}}),
            run};
}

} // namespace sojourn::cli
