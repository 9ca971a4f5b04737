#include "app/cli/fit_output.hpp"
#include "core/present/fit/lifetime_answer.hpp"

namespace sojourn::cli {
namespace {

void run(const Call& call) {
    const RecordsSettings records = recordsOf(call, RecordKind::Lifetimes);
    const Lifetimes lifetimes = readLifetimes(openRecords(records, call.progress.part(0, 0.2)), records.choices);
    giveFit(call, records, fitLifetimes(lifetimes, records.choices.machine, call.progress.part(0.2, 1)));
}

} // namespace

Command fitLifetimesCommand() {
    using enum Option::Count;
    return {
        "fit lifetimes", "Distributions of life, from failures and assets still running",
        "fit lifetimes lives.csv --time Age --event Failed --entry \"Age at start\"",
        onRecords(
            {{"--time", "C", "The column with the age at failure, or the age now", Required},
             {"--event", "C", "The column with 1 for a failure and 0 for an asset still running (default: all failed)"},
             {"--entry", "C", "The column with the age when observation began (default: 0)"},
             {"--count", "C", "The column with the number of units that a row stands for"},
             {"--start", "C", "The column with the date or year when each unit began; --time is then its end"},
             {"--until", "T", "With --start: when the units with no end were still running"},
             {"--after", "C", "The column with when it was last seen working; it failed between that and --time"},
             {"--id", "C", "A column that names the unit"},
             {"--family", "F", "exponential, weibull, gamma, lognormal or gompertz (default: the first four)",
              Repeatable},
             {"--shape", "K", "A known Weibull shape, which bounds the scale even with no failure"},
             {"--unit", "U",
              "Of the ages: one of time, or mile, km, cycle, start, ... (default: as the header says, or year)"},
             {"--output", "FILE", "Write the best distribution as a project"}}),
        run};
}

} // namespace sojourn::cli
