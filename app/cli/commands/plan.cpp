#include "app/cli/law_options.hpp"
#include "app/cli/records_options.hpp"
#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/present/maintain/plan_answer.hpp"
#include "core/present/maintain/plan_json.hpp"
#include "core/present/maintain/rules_answer.hpp"
#include "core/project/file/file.hpp"
#include "core/project/settings/applied_advice.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/models/study_models.hpp"
#include <algorithm>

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
    if (effort.cost < 0 || effort.time < 0) {
        throw Error(Place::option(option), inQuotes(arguments.text(option)) + " needs a cost and a time of 0 or more.",
                    "Write it like 4.5,2day.");
    }
    return effort;
}

PlanSettings settingsOf(const Arguments& arguments, const std::vector<std::string>& scale, TimeUnit unit) {
    PlanSettings settings{effortOf(arguments, "--inspection", unit), effortOf(arguments, "--renewal", unit),
                          effortOf(arguments, "--failure", unit)};
    if (arguments.has("--intervals")) {
        const std::vector<double> numbers =
            colonSeparated(arguments.text("--intervals"), "LOW:HIGH:STEP", "--intervals");
        settings.shortest = numbers[0];
        settings.longest = numbers[1];
        settings.step = numbers[2];
    }
    settings.presentInterval = arguments.number("--present-interval");
    if (arguments.has("--present-grade")) {
        const std::vector<std::string_view> grades(scale.begin(), scale.end());
        settings.presentGrade =
            grades[keywordIndex(arguments.text("--present-grade"), grades, "grade", Place::option("--present-grade"))];
    }
    settings.perGrade = arguments.has("--per-grade") || arguments.has("--rule") || arguments.has("--first-interval");
    for (const std::string& text : arguments.texts("--rule")) {
        const auto [grade, rule] = assignment(text, "GRADE=ACTION,INTERVAL", "--rule");
        const std::size_t comma = rule.rfind(',');
        settings.rules.push_back(
            {grade, rule.substr(0, comma),
             comma == std::string::npos ? std::nullopt : std::optional(numberIn(rule.substr(comma + 1), "--rule"))});
    }
    settings.firstInterval = arguments.number("--first-interval");
    settings.hiddenFailure = arguments.has("--hidden-failure");
    settings.downtimeCost = arguments.number("--downtime-cost");
    settings.maxFailureRate = arguments.number("--max-failure-rate");
    settings.by = arguments.text("--by");
    return settings;
}

/// One interval at constant rates with sure grades is a model too, and its answer has all the figures of that.
bool isModel(const Study& study, const Arguments& arguments) {
    const auto& plan = study.written.sections.get<PlanSettings>();
    const auto& laws = study.written.sections.get<LawSettings>();
    const std::array others{"--treatments", "--hidden-failure",   "--grade-cost", "--downtime-cost",
                            "--interest",   "--max-failure-rate", "--by"};
    return study.followsRecords() && laws.law == Law::PerState && !laws.options.misreads() && !plan.perGrade &&
           plan.inspection.time > 0 && plan.renewal.time > 0 && plan.failure.time > 0 &&
           std::none_of(others.begin(), others.end(), [&](const char* option) { return arguments.has(option); });
}

void giveRules(const Call& call, const Study& study) {
    const std::shared_ptr<const NetworkPlan> network = rulesOf(study, call.progress.part(0.5, 0.9));
    if (call.arguments.has("--by") && network->kinds.empty()) {
        throw Error(Place::option("--by"),
                    inQuotes(call.arguments.text("--by")) + " is not a covariate of the fit that has levels.",
                    "Name a column of kinds, and give it as a covariate too.")
            .mendedBy({"--covariate"});
    }
    const std::optional<PlanDoubt> doubt = doubtOfRules(study, call.progress.part(0.9, 1));
    if (call.arguments.has("--output")) {
        saveProject(study.written, pathFromText(call.arguments.text("--output")), call.progress.silent());
    }
    call.output.warn(network->warnings);
    call.output.print({[&](JsonWriter& json) { writeRules(json, *network, doubt); },
                       [&] { return rulesAnswer(*network, doubt, study.written); },
                       [&] { return rulesRows(*network); }});
}

void run(const Call& call) {
    const std::string file = call.arguments.text("FILE");
    const bool isProject = lowerAscii(file).ends_with(".sojourn") || lowerAscii(file).ends_with(".json");
    Study study = isProject ? Study{wearProjectOf(call, file, "FILE")} : networkStudyOf(call, "per-state");
    study.written.title = study.written.title.empty() ? "Inspection plan" : study.written.title;
    study.written.sections.set(settingsOf(call.arguments, study.grades()->states, study.wearUnit()));
    addPrices(study.written, call.arguments, study.wearUnit());
    if (!isModel(study, call.arguments)) {
        giveRules(call, study);
        return;
    }
    call.output.warn(study.fit(Law::PerState, call.progress.silent())->warnings);
    const InspectionPlan plan = study.plan(call.progress.part(0.1, 1));
    const Project model = planModel(study, plan, call.progress.silent());
    const Answer answer = planSummary(plan, model, call.progress.silent());
    if (call.arguments.has("--output")) {
        Project saved = withPlanScenarios(model, plan, !plan.presentStated);
        if (plan.presentStated) {
            applyAdvice(saved, changesFor(saved, plan.best));
        }
        saveProject(saved, pathFromText(call.arguments.text("--output")), call.progress.silent());
    }
    call.output.warn(answer.warnings);
    call.output.print(
        {[&](JsonWriter& json) { writePlan(json, plan); }, [&] { return answer; }, [&] { return planRows(plan); }});
}

} // namespace

Command planCommand() {
    constexpr auto required = Option::Count::Required;
    return {
        "plan", "From records to how often to inspect and when to renew",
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
             {"--model", "M", lawWords() + " or best (default: per-state). FILE may also be a project of wear alone"},
             {"--per-grade", "", "Give each grade found its own action and time to the next inspection"},
             {"--rule", "GRADE=ACTION,INTERVAL", "Fix this rule, and search the rest", Option::Count::Repeatable},
             {"--first-interval", "T", "Fix the time to a new asset's first inspection"},
             {"--treatments", "FILE", "A table with Name, Grade, Result and Cost, and perhaps Success and Time"},
             {"--hidden-failure", "", "The last grade stays in service until an inspection finds it"},
             {"--grade-cost", "S=C", "The cost of a unit of time in a grade", Option::Count::Repeatable},
             {"--downtime-cost", "C", "The cost of a unit of time stopped"},
             {"--interest", "R", "A year, such as 0.04: minimise a new asset's present value"},
             {"--max-failure-rate", "F", "At most F failures for each asset and unit of time"},
             {"--by", "C", "A plan for each level of this covariate"},
             {"--output", "FILE", "Write the plan as a project"}})),
        run};
}

} // namespace sojourn::cli
