#include "app/cli/law_options.hpp"
#include "app/cli/records_options.hpp"
#include "core/base/files.hpp"
#include "core/fit/inspections/law_study.hpp"
#include "core/present/network/ranking_answer.hpp"
#include "core/present/network/ranking_json.hpp"

namespace sojourn::cli {
namespace {

void run(const Call& call) {
    const Arguments& arguments = call.arguments;
    LawSettings laws = lawSettingsOf(arguments);
    laws.law = lawOf(arguments);
    const RankingSettings settings{arguments.number("--within"), arguments.text("--date"),
                                   arguments.number("--since").value_or(0), arguments.number("--interval")};
    const RecordsSettings records = recordsOf(call);
    const auto assets = std::make_shared<const Register>(
        readRegister(openRecords(records, call.progress.silent()), records.choices, call.progress.silent()));
    call.output.warn(assets->histories->warnings);
    const LawStudy study = studyLaws(assets->histories, laws, call.progress.part(0, 0.8));
    const Ranking ranking = rankAssets(assets, study.fit, settings, call.progress.part(0.8, 1));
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
            onInspections(withLawOptions(
                {{"--within", "T", "The time ahead (default: five years, or to suit a short life)"},
                 {"--model", "M", lawWords() + " (default: the best)"},
                 {"--size", "C", "A column, or a formula of columns, with each asset's size"},
                 {"--consequence", "C", "The same for the consequence of its failing (default: the size)"},
                 {"--latitude", "C", "With --longitude: the columns with each asset's position, in degrees"},
                 {"--longitude", "C", "See --latitude"},
                 {"--date", "YYYY-MM-DD", "The day that counts as now (default: that of the latest inspection)"},
                 {"--since", "T", "For records without dates, the time since the last inspections (default: 0)"},
                 {"--interval", "T", "From one inspection to the next (default: the usual gap in the records)"},
                 {"--output", "FILE", "Write the whole list: a workbook if the name ends in .xlsx, otherwise CSV"}})),
            run};
}

} // namespace sojourn::cli
