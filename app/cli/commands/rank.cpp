#include "app/cli/law_options.hpp"
#include "app/cli/records_options.hpp"
#include "core/base/files.hpp"
#include "core/fit/inspections/law_study.hpp"
#include "core/present/network/ranking_answer.hpp"
#include "core/present/network/ranking_json.hpp"
#include "core/present/network/story_answer.hpp"

namespace sojourn::cli {
namespace {

void run(const Call& call) {
    const Arguments& arguments = call.arguments;
    const Study study = networkStudyOf(call, "all");
    if (arguments.has("--asset")) {
        const AssetStory story = storyOf(study, arguments.text("--asset"), call.progress.part(0.5, 1));
        call.output.warn(study.warningsOfWear(call.progress.silent()));
        call.output.print({[&](JsonWriter& json) { writeStory(json, story); }, [&] { return storyAnswer(story); },
                           [&] { return storyRows(story); }});
        return;
    }
    const std::shared_ptr<const Ranking> ranked = study.ranking(call.progress.part(0.5, 1));
    const Ranking& ranking = *ranked;
    if (arguments.has("--output")) {
        saveRanking(ranking, pathFromText(call.arguments.text("--output")));
    }
    call.output.warn(ranking.warnings);
    call.output.print({[&](JsonWriter& json) { writeRanking(json, ranking); },
                       [&] { return rankingSummary(ranking, 30); }, [&] { return rankingRows(ranking); }});
}

} // namespace

Command rankCommand() {
    return {"rank", "List the assets in some records by their chance of failing",
            "rank poles.csv --id Pole --time Age --state Grade --within 5 --output first.xlsx",
            onInspections(withLawOptions(withAssetOptions(
                {{"--within", "T", "The time ahead (default: five years, or to suit a short life)"},
                 {"--model", "M", lawWords() + " or best (default: the law with the lowest AIC)"},
                 {"--by-risk", "", "Order by the chance times the consequence"},
                 {"--asset", "ID", "Instead of the list: this asset's readings, likely true grades and outlook"},
                 {"--interval", "T", "From one inspection to the next (default: the usual gap in the records)"},
                 {"--output", "FILE", "Write the whole list: a workbook if the name ends in .xlsx, otherwise CSV"}}))),
            run};
}

} // namespace sojourn::cli
