#include "app/cli/law_options.hpp"
#include "app/cli/records_options.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/present/maintain/plan_answer.hpp"
#include "core/present/maintain/plan_json.hpp"
#include "core/project/file/file.hpp"
#include "core/study/models/study_models.hpp"

namespace sojourn::cli {
namespace {

Effort effortOf(const Arguments& arguments, const std::string& option, TimeUnit unit) {
    const std::vector<std::string> parts = split(arguments.text(option), ',');
    if (parts.size() != 2) {
        throw Error(Place::option(option), inQuotes(arguments.text(option)) + " is not COST,TIME.",
                    "Give both with a comma between, as in 4.5,2day.");
    }
    const std::size_t word = parts[1].find_last_of("0123456789.") + 1;
    const std::string_view named = trimmed(std::string_view(parts[1]).substr(word));
    Effort effort{numberIn(parts[0], option), numberIn(word == 0 ? parts[1] : parts[1].substr(0, word), option),
                  named.empty() ? unit : parseTimeUnit(named, Place::option(option))};
    if (effort.cost < 0 || effort.time <= 0) {
        throw Error(Place::option(option),
                    inQuotes(arguments.text(option)) + " needs a cost of 0 or more, and a time above 0.",
                    "If it takes no time to speak of, give 1minute.");
    }
    return effort;
}

PlanSettings settingsOf(const Arguments& arguments, const Histories& histories) {
    PlanSettings settings{effortOf(arguments, "--inspection", histories.unit),
                          effortOf(arguments, "--renewal", histories.unit),
                          effortOf(arguments, "--failure", histories.unit)};
    if (arguments.has("--intervals")) {
        const std::vector<double> numbers =
            colonSeparated(arguments.text("--intervals"), "LOW:HIGH:STEP", "--intervals");
        settings.shortest = numbers[0];
        settings.longest = numbers[1];
        settings.step = numbers[2];
    }
    settings.presentInterval = arguments.number("--present-interval");
    if (arguments.has("--present-grade")) {
        const std::vector<std::string_view> grades(histories.states.begin(), histories.states.end());
        settings.presentGrade =
            grades[keywordIndex(arguments.text("--present-grade"), grades, "grade", Place::option("--present-grade"))];
    }
    return settings;
}

void run(const Call& call) {
    if (call.arguments.word<Law>("--model").value_or(Law::PerState) != Law::PerState) {
        throw Error(Place::option("--model"), "A plan rests on one rate for each state.", "Leave this option out.");
    }
    Study study{{.title = "Inspection plan"}};
    Sections& sections = study.written.sections;
    sections.set(recordsOf(call));
    sections.set(lawSettingsOf(call.arguments, "per-state"));
    const std::shared_ptr<const Histories> histories = study.assets(call.progress.part(0, 0.1))->histories;
    call.output.warn(histories->warnings);
    sections.set(settingsOf(call.arguments, *histories));
    const std::shared_ptr<const LawFit> fit = study.fit(Law::PerState, call.progress.silent());
    assetWith(*fit, call.arguments.texts("--for")); // A project passes over a value that the fit does not know.
    call.output.warn(fit->warnings);

    const InspectionPlan plan = study.plan(call.progress.part(0.1, 1));
    const Project model = planModel(study, plan, call.progress.silent());
    const Answer answer = planSummary(plan, model, call.progress.silent());
    if (call.arguments.has("--output")) {
        saveProject(withPlanScenarios(model, plan, true), pathFromText(call.arguments.text("--output")),
                    call.progress.silent());
    }
    call.output.warn(answer.warnings);
    call.output.print(
        {[&](JsonWriter& json) { writePlan(json, plan); }, [&] { return answer; }, [&] { return planRows(plan); }});
}

} // namespace

Command planCommand() {
    constexpr auto required = Option::Count::Required;
    return {"plan", "From records to how often to inspect and when to renew",
            "plan poles.csv --id Pole --time Age --state Grade --inspection 0.2,1day --renewal 4,2day --failure "
            "30,7day --intervals 1:15:1",
            onInspections(withLawOptions(
                {{"--inspection", "COST,TIME", "Of one inspection. TIME is a mean, such as 2day", required},
                 {"--renewal", "COST,TIME", "Of a planned renewal", required},
                 {"--failure", "COST,TIME", "Of a failure, with the replacement", required},
                 {"--intervals", "LOW:HIGH:STEP",
                  "The times between inspections to try (default: to suit the asset's life)"},
                 {"--present-interval", "T", "The present practice (default: the usual gap in the records)"},
                 {"--present-grade", "S", "The grade now renewed at (default: the last before failure)"},
                 {"--model", "per-state", "The only law that a plan is made with"},
                 {"--output", "FILE", "Write the plan as a project"}})),
            run};
}

} // namespace sojourn::cli
