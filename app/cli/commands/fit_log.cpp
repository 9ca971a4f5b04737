#include "app/cli/fit_output.hpp"
#include "core/present/fit/log_answer.hpp"

namespace sojourn::cli {
namespace {

void run(const Call& call) {
    const RecordsSettings records = recordsOf(call, RecordKind::Log);
    giveFit(call, records, fitLog(readStatusLog(openRecords(records, call.progress), records.choices)));
}

} // namespace

Command fitLogCommand() {
    using enum Option::Count;
    return {"fit log", "Mean stays and branch shares from a log of statuses",
            "fit log log.csv --id Tail --state Status --time Since --unit minute",
            onRecords({{"--id", "C", "A column that names the asset (default: the log is of one asset)", Repeatable},
                       {"--exact-ids", "", "Keep 007 and 7 apart as different assets"},
                       {"--state", "C", "The column with the status", Required},
                       {"--time", "C", "The column with the moment that the status began"},
                       {"--until", "T", "When observation ended, so that open stays count"},
                       {"--unit", "U", "Of numeric times and of the result (default: year)"},
                       {"--output", "FILE", "Write the fit as a project"}}),
            run};
}

} // namespace sojourn::cli
