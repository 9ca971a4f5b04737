#include "app/cli/fit_output.hpp"
#include "core/present/fit/curve_answer.hpp"

namespace sojourn::cli {
namespace {

void run(const Call& call) {
    const RecordsSettings records = recordsOf(call, RecordKind::Curve);
    Measurements measurements = readMeasurements(openRecords(records, call.progress.part(0, 0.2)), records.choices);
    giveFit(call, records, fitCurves(std::move(measurements), records.choices, call.progress.part(0.2, 1)));
}

} // namespace

Command fitCurveCommand() {
    using enum Option::Count;
    return {"fit curve", "Curves of a wear measurement against age, ranked",
            "fit curve slip-rings.csv --x Hours --y Resistance --bin 200 --limit 25",
            onRecords({{"--x", "C", "The column with the age", Required},
                       {"--y", "C", "The column with the measurement", Required},
                       {"--bin", "W", "Fit the means in bins of age this wide"},
                       {"--limit", "Y", "Say when each curve reaches this measurement"},
                       {"--terms", "N", "Terms of the gaussian, fourier and sines curves (default: 1)"},
                       {"--covariate", "C", "A column of numbers, such as the temperature, that may speed wear up",
                        Repeatable},
                       {"--bands", "X,Y,...", "Limits between grades, from best to worst, for --output"},
                       {"--output", "FILE", "Write a model of grades, with the stays that the curve gives"}}),
            run};
}

} // namespace sojourn::cli
