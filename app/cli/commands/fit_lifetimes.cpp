#include "app/cli/fit_output.hpp"
#include "core/present/fit/lifetime_answer.hpp"

namespace sojourn::cli {
namespace {

void run(const Call& call) {
    const RecordsSettings records = recordsOf(call, RecordKind::Lifetimes);
    const Lifetimes lifetimes = readLifetimes(openRecords(records, call.progress.part(0, 0.2)), records.choices);
    giveFit(call, records, fitLifetimes(lifetimes, call.progress.part(0.2, 1)));
}

} // namespace

Command fitLifetimesCommand() {
    using enum Option::Count;
    return {"fit lifetimes", "Four distributions of life, from failures and assets still running",
            "fit lifetimes lives.csv --time Age --event Failed --entry \"Age at start\"",
            onRecords({{"--time", "C", "The column with the age at failure, or the age now", Required},
                       {"--event", "C",
                        "The column with 1 for a failure and 0 for an asset still running (default: all failed)"},
                       {"--entry", "C", "The column with the age when observation began (default: 0)"},
                       {"--unit", "U", "Of the ages (default: as the header says, or year)"},
                       {"--output", "FILE", "Write the best distribution as a project"}}),
            run};
}

} // namespace sojourn::cli
