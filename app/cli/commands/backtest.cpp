#include "app/cli/command.hpp"
#include "app/cli/law_options.hpp"
#include "app/cli/records_options.hpp"
#include "core/present/fit/back_test_answer.hpp"

namespace sojourn::cli {

namespace {

void run(const Call& call) {
    const LawSettings settings = lawSettingsOf(call.arguments, "best");
    const Histories histories = historiesOf(call, recordsOf(call), call.progress.part(0, 0.1));
    const BackTests tests =
        backTest(histories, settings, cutOf(histories, call.arguments.text("--cut")), call.progress.part(0.1, 1));
    call.output.warn(tests.fit.warnings);
    if (tests.givenInService) {
        call.output.warn({"The records end at an asset's failure, so later inspections are only of those that lasted, "
                          "and plain predictions expect too many failures. The verdict allows for that."});
    }
    call.output.print({[&](JsonWriter& json) { writeBackTests(json, tests); }, [&] { return backTestAnswer(tests); },
                       [&] { return backTestRows(tests); }});
}

} // namespace

Command backtestCommand() {
    return {
        "backtest", "Fit to the earlier inspections, and see how well the later ones are predicted",
        "backtest poles.csv --id Pole --time Date --state Grade --cut 2015",
        onInspections(withLawOptions(
            {{"--cut", "T", "The last year, date or age to fit on; a year includes all of it", Option::Count::Required},
             {"--model", "M", lawWords() + ", all for the lowest AIC, or best (default)"}})),
        run};
}

} // namespace sojourn::cli
