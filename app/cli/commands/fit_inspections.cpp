#include "app/cli/law_options.hpp"
#include "app/cli/records_options.hpp"
#include "core/base/files.hpp"
#include "core/present/fit/law_json.hpp"
#include "core/present/fit/law_study_answers.hpp"
#include "core/project/file/file.hpp"
#include "core/project/settings/records/fit_source.hpp"
#include "core/study/models/law_project.hpp"

#include "core/fit/inspections/histories/best_model.hpp"
#include <limits>

namespace sojourn::cli {
namespace {

void writeFiles(const Call& call, const LawStudy& study, const RecordsSettings& records) {
    const Arguments& arguments = call.arguments;
    for (const std::string option : {"--output", "--simulate"}) {
        if (arguments.has(option) && study.comparison && !study.comparison->best && !study.fit.sound()) {
            throw Error(Place::option(option), "The records cannot determine any law, so none is best.",
                        "Name the law with --model, or add a judgement with --lasts.");
        }
    }
    if (arguments.has("--output")) {
        Project project = projectFromFit(study.fit, study.asset);
        keepFittedRecords(project, records);
        project.sections.set(study.settings);
        saveProject(project, pathFromText(arguments.text("--output")), call.progress.silent());
    }
    if (arguments.has("--simulate")) {
        writeFile(pathFromText(arguments.text("--simulate")),
                  [&](std::ostream& out) { writeSimulatedRecords(out, study, call.progress.silent()); });
    }
}

void addPart(Answer& answer, const Answer& part) {
    answer.notes.push_back(part.sentence);
    answer.blocks.insert(answer.blocks.end(), part.blocks.begin(), part.blocks.end());
}

void run(const Call& call) {
    const Arguments& arguments = call.arguments;
    LawSettings settings = lawSettingsOf(arguments);
    settings.refits =
        static_cast<int>(arguments.whole("--refits", 2, LawSettings::mostRefits).value_or(settings.refits));
    settings.seed =
        static_cast<int>(arguments.whole("--seed", 0, std::numeric_limits<int>::max()).value_or(settings.seed));
    const RecordsSettings records = recordsOf(call);
    const double fitted = arguments.has("--refits") ? 0.2 : 1;
    const LawStudy study =
        studyLaws(std::make_shared<const Histories>(historiesOf(call, records, call.progress.part(0, 0.1))), settings,
                  call.progress.part(0.1, fitted));
    const LawFit& fit = study.fit;
    Answer answer = whichLawAnswer(study);
    std::vector<AgeBand> bands;
    if (arguments.has("--by-age")) {
        bands = observedAndExpected(*study.histories, fit, settings.options, call.progress.silent());
        addPart(answer, agreementAnswer(fit, *study.histories, bands));
    }
    std::optional<Refits> refits;
    if (arguments.has("--refits")) {
        refits = refitsOf(study, call.progress.part(fitted, 1));
        addPart(answer, refitsAnswer(fit, *refits));
    }
    writeFiles(call, study, records);
    const auto asJson = [&](JsonWriter& json) {
        study.comparison ? writeLawComparison(json, *study.comparison) : writeLawFit(json, fit);
        writeWorkResults(json, *study.histories);
        if (study.judged()) {
            json.key(study.comparison ? "combined" : "records_alone")
                .object([&] { writeLawFit(json, study.comparison ? fit : study.alone); }, JsonWriter::Layout::Lines);
        }
        if (arguments.has("--by-age")) {
            writeAgeBands(json, fit, bands);
        }
        if (refits) {
            writeRefits(json, *refits);
        }
    };
    if (fit.choice && fit.choice->holdOut && fit.choice->holdOut->verdict() == BackTest::Verdict::Poor) {
        answer.warnings.insert(answer.warnings.begin(), verdictOf(*fit.choice->holdOut));
    }
    call.output.warn(answer.warnings);
    call.output.print({asJson, [&] { return answer; },
                       [&] {
                           return study.comparison ? lawFitRows(study.comparison->fits) : lawFitRows({&fit, 1});
                       }});
}

} // namespace

Command fitInspectionsCommand() {
    return {"fit inspections", "Fit a law of wear to grades found at inspections, or compare them all",
            "fit inspections poles.csv --id Pole --time Age --state Grade --model all --output poles.sojourn",
            onInspections(withLawOptions(
                {{"--model", "M", lawWords() + ", all to compare them, or best to have everything chosen",
                  Option::Count::Required},
                 {"--output", "FILE", "Write the fit as a project"},
                 {"--by-age", "", "Also give the grades found and expected, by age"},
                 {"--refits", "N", "Also simulate N sets of records from the fit, and fit each again"},
                 {"--simulate", "FILE", "Write one set of simulated records as CSV"},
                 {"--seed", "S", "For simulated records (default: 1)"}})),
            run};
}

} // namespace sojourn::cli
