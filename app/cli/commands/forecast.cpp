#include "app/cli/project_options.hpp"
#include "core/present/network/fleet_answer.hpp"
#include "core/study/models/plan_project.hpp"

namespace sojourn::cli {
namespace {

FleetSettings settingsOf(const Project& project, const Arguments& arguments) {
    FleetSettings settings{.aim = FleetAim::PresentPolicy, .budget = arguments.number("--budget")};
    settings.steps = static_cast<int>(arguments.whole("--steps", 1, FleetSettings::mostSteps).value_or(1));
    if (settings.budget) {
        settings.aim = FleetAim::Budget;
    }
    if (const std::optional<double> target = arguments.number("--max-failure-probability")) {
        if (settings.budget) {
            throw Error(Place::option("--budget"), "A budget and a limit on failures cannot both choose the actions.",
                        "Give either --budget or --max-failure-probability.");
        }
        settings.aim = FleetAim::Target;
        settings.target = *target;
    }
    for (const std::string& text : arguments.texts("--fleet")) {
        const auto [state, count] = stateAssignment(project, text, "STATE=COUNT", "--fleet");
        settings.counts.push_back({state, numberIn(count, "--fleet")});
    }
    return settings;
}

void run(const Call& call) {
    const Study study{.written = projectOf(call), .prefers = WearSource::Model};
    const Project& project = study.written;
    // The grades of records can be named in --fleet, even where the project has no model.
    Project named = project;
    if (project.model.time == TimeKind::Continuous && hasAnyWear(project)) {
        named.model.states = std::vector<State>();
        for (const std::shared_ptr<const Labels> grades = study.grades(call.progress.silent());
             const std::string& grade : grades->states) {
            named.model.states.edit().push_back({grade});
        }
    }
    const FleetSettings settings = settingsOf(named, call.arguments);
    const std::vector<FleetCount> counts =
        settings.counts.empty() ? study.fleetCounts(call.progress.silent()) : settings.counts;
    std::vector<double> byState = countsAmong(namesOf(named.model.states), counts, Place::option("--fleet"));
    const std::shared_ptr<const FleetModel> model =
        study.fleetModel(counts, settings.steps, call.progress.part(0, 0.3));
    if (counts.empty()) {
        throw Error(Place::option("--fleet"), "The project has neither counts nor records of a fleet.",
                    "Give --fleet STATE=COUNT for each state that has assets.");
    }
    if (project.model.time == TimeKind::Continuous) {
        call.output.warn(
            {"The model is in continuous time, so this follows only its wear, in steps of a year, with the "
             "fleet's treatments for actions."});
    }
    const FleetForecast forecast = forecastFleet(model, settings, std::move(byState), call.progress.part(0.3, 1));
    call.output.warn(model->warnings);
    call.output.print({[&](JsonWriter& json) { writeForecast(json, forecast); },
                       [&] { return forecastAnswer(forecast, forecastUnits(study)); },
                       [&] { return forecastRows(forecast); }});
}

} // namespace

Command forecastCommand() {
    return {
        "forecast", "A fleet's condition and spending, and the best use of a budget",
        "forecast bridge-decks.sojourn --fleet Good=520 --fleet Fair=310 --steps 20 --budget 2500",
        onProject({{"--fleet", "STATE=COUNT", "The assets in a state now (default: the project's counts or records)",
                    Option::Count::Repeatable},
                   {"--steps", "N", "How far to look ahead", Option::Count::Required},
                   {"--budget", "B", "Fail least, spending at most this in each step"},
                   {"--max-failure-probability", "P", "Spend least, with at most this share failed after each step"}}),
        run};
}

} // namespace sojourn::cli
