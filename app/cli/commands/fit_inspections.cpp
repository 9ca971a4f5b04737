#include "app/cli/law_options.hpp"
#include "app/cli/records_options.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/fit/law_project.hpp"
#include "core/present/law_answer.hpp"
#include "core/present/law_json.hpp"
#include "core/project/file.hpp"

namespace sojourn::cli {
namespace {

/// Nothing for "all".
std::optional<Law> lawOf(const Arguments& arguments) {
    std::vector<std::string_view> words(Keywords<Law>::words.begin(), Keywords<Law>::words.end());
    words.emplace_back("all");
    const std::size_t index = keywordIndex(arguments.text("--model"), words, "law", Place::option("--model"));
    return index < allLaws.size() ? std::optional(allLaws.at(index)) : std::nullopt;
}

void run(const Call& call) {
    const Arguments& arguments = call.arguments;
    LawSettings settings = lawSettingsOf(arguments);
    settings.law = lawOf(arguments);
    const RecordsSettings records = recordsOf(call);
    const Histories histories = historiesOf(call, records, call.progress.part(0, 0.1));
    const std::vector<Judgement>& judgements = settings.options.judgements;

    std::optional<LawComparison> comparison;
    std::optional<LawFit> alone;
    if (settings.law) {
        LawOptions options = settings.options;
        options.judgements.clear();
        alone = fitLaw(histories, *settings.law, options, call.progress.part(0.1, 0.8));
    } else {
        comparison = compareLaws(histories, settings.options, call.progress.part(0.1, 0.8));
        alone = *comparison->find(comparison->best.value_or(Law::PerState));
    }
    const LawFit fit =
        judgements.empty() ? *alone : fitLaw(histories, alone->law, settings.options, call.progress.part(0.8, 1));
    const std::vector<double> asset = assetWith(fit, settings.asset);

    Answer answer = lawFitAnswer(fit);
    if (!judgements.empty()) {
        answer.blocks.emplace_back(judgementsTable(*alone, fit, judgements));
    }
    if (comparison) {
        const Answer compared = lawComparisonAnswer(*comparison);
        answer.notes.insert(answer.notes.begin(), std::exchange(answer.sentence, compared.sentence));
        answer.blocks.insert(answer.blocks.begin(), compared.blocks.begin(), compared.blocks.end());
        answer.warnings = compared.warnings;
    }
    if (arguments.has("--output")) {
        if (comparison && !comparison->best && !fit.sound()) {
            throw Error(Place::option("--output"), "The records cannot determine any law, so none is best.",
                        "Name the law to write with --model, or add a judgement with --lasts.");
        }
        Project project = projectFromFit(fit, asset);
        project.sections.set(records);
        project.sections.set(settings);
        saveProject(project, pathFromText(arguments.text("--output")), call.progress.silent());
    }
    const auto asJson = [&](JsonWriter& json) {
        comparison ? writeLawComparison(json, *comparison) : writeLawFit(json, fit);
        if (!judgements.empty()) {
            json.key(comparison ? "combined" : "records_alone")
                .object([&] { writeLawFit(json, comparison ? fit : *alone); }, JsonWriter::Layout::Lines);
        }
    };
    call.output.warn(answer.warnings);
    call.output.print({asJson, [&] { return answer; },
                       [&] {
                           return comparison ? lawFitRows(comparison->fits) : lawFitRows({&fit, 1});
                       }});
}

} // namespace

Command fitInspectionsCommand() {
    return {
        "fit inspections", "Fit a law of wear to grades found at inspections, or compare five",
        "fit inspections poles.csv --id Pole --time Age --state Grade --model all --output poles.sojourn",
        onInspections(withLawOptions(
            {{"--model", "M", "constant, per-state, power, power-per-state, weibull or all", Option::Count::Required},
             {"--output", "FILE", "Write the fit as a project"}})),
        run};
}

} // namespace sojourn::cli
