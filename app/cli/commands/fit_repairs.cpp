#include "app/cli/fit_output.hpp"
#include "core/present/fit/machine_answer.hpp"

namespace sojourn::cli {
namespace {

void run(const Call& call) {
    const RecordsSettings records = recordsOf(call, RecordKind::Repairs);
    WorkOrders orders = readWorkOrders(openRecords(records, call.progress.part(0, 0.2)), records.choices);
    giveFit(call, records, fitRepairs(std::move(orders), records.choices.machine.model, call.progress.part(0.2, 1)));
}

} // namespace

Command fitRepairsCommand() {
    using enum Option::Count;
    return {"fit repairs", "How machines that are mended age, from their work orders",
            "fit repairs orders.csv --id Equipment --time Date --kind Type --failure CM --overhaul OH --unit day",
            onRecords({{"--id", "C", "A column that names the machine", AtLeastOne},
                       {"--time", "C", "The column with the date or age", Required},
                       {"--kind", "C", "The column with the kind of work (default: every row is a failure)"},
                       {"--failure", "V", "A kind of work that is a failure", Repeatable},
                       {"--overhaul", "V", "A kind of work that makes the machine new", Repeatable},
                       {"--from", "T", "When the machines were new (default: 0, or just before the first date)"},
                       {"--until", "T", "When the records end (default: each machine's last row)"},
                       {"--cost", "C", "The column with the cost"},
                       {"--downtime", "C", "The column with the downtime"},
                       {"--unit", "U", "Of numeric times and of the result (default: as the header says, or year)"},
                       {"--model", "M", "To use: constant, minimal, renewal, kijima-1, kijima-2 or best (default)"},
                       {"--output", "FILE", "Write a project, for replace"}}),
            run};
}

} // namespace sojourn::cli
