#include "app/cli/fit_output.hpp"
#include "core/present/fit/averages_answer.hpp"

namespace sojourn::cli {
namespace {

void run(const Call& call) {
    const RecordsSettings records = recordsOf(call, RecordKind::Averages);
    Measurements grades =
        readGrades(openRecords(records, call.progress.part(0, 0.1)), records.choices, gradeCount(records.choices));
    giveFit(call, records, fitAverages(std::move(grades), records.choices, call.progress.part(0.1, 1)));
}

} // namespace

Command fitAveragesCommand() {
    using enum Option::Count;
    return {
        "fit averages", "A transition matrix from the mean grade at each age",
        "fit averages slip-rings.csv --x Hours --y Resistance --bands 5,25 --step 200 --unit hour",
        onRecords({{"--x", "C", "The column with the age", Required},
                   {"--y", "C", "The column with the mean grade, or with --bands the measurement", Required},
                   {"--step", "H", "The length of the matrix's step", Required},
                   {"--grades", "N", "How many grades there are, unless --bands or --states says"},
                   {"--bands", "X,Y,...", "Limits that turn a measurement into grades 1, 2, ..., from best to worst"},
                   {"--states", "A,B,...", "Names for the grades, best first"},
                   {"--bin", "W", "Average the grades in bins of age this wide (default with --bands: a step)"},
                   {"--unit", "U", "Of the ages and the step (default: as the header says, or year)"},
                   {"--output", "FILE", "Write the matrix as a project"}}),
        run};
}

} // namespace sojourn::cli
