#include "core/answer/figures.hpp"
#include "core/answer/survival_plot.hpp"
#include "core/answer/wording.hpp"
#include "core/base/text.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/simulate/plant_run.hpp"
#include "core/chain/systems/plant_life.hpp"
#include "core/chain/systems/plant_solution.hpp"
#include "core/present/chain/prediction_tables.hpp"
#include "core/present/systems/system_answers.hpp"
#include "core/project/settings/predict_settings.hpp"
#include "core/project/settings/simulate_settings.hpp"
#include "core/project/traits.hpp"
#include <algorithm>
#include <fmt/core.h>

namespace sojourn {

namespace {

/// The longest wait for a part and a repair: the plant has forgotten its start after a few of these.
double longestWait(const Plant& plant) {
    double longest = 0;
    for (const PlantPart& part : plant.parts) {
        longest = std::max(longest, part.rate == 0 && !part.startsDown ? 0
                                    : std::isinf(part.repair)          ? 1 / part.rate
                                                                       : part.repair + part.leadTime);
    }
    return longest > 0 && std::isfinite(longest) ? longest : 1;
}

Plot curveOf(Plot plot, std::span<const PredictedPoint> points,
             const std::function<double(const PredictedPoint&)>& value) {
    Series& series = plot.series.emplace_back();
    for (const PredictedPoint& point : points) {
        series.add(point.time, value(point));
    }
    plot.x.high = points.back().time;
    return plot;
}

Plot timeline(const Plant& plant, const SimulationRequest& request, const Wording& wording) {
    constexpr int mostEvents = 300;
    const int rows = std::min(static_cast<int>(plant.parts.size()), 15);
    Plot plot{.title = "One run", .x = wording.timeAxis("Time"), .y = {.categories = {"The plant"}}, .wide = true};
    for (int part = 0; part < rows; ++part) {
        plot.y.categories.push_back(plant.parts[part].name);
    }
    PlantRun run(plant, Random(request.seed, 0));
    double time = 0;
    const auto add = [&](Span span) {
        const auto before = std::ranges::find_if(plot.spans, [&](const Span& one) {
            return one.row == span.row && one.to == span.from && one.name == span.name;
        });
        if (before == plot.spans.end()) {
            plot.spans.push_back(std::move(span));
        } else {
            before->to = span.to;
        }
    };
    for (int event = 0; time < request.until && event < mostEvents; ++event) {
        const double next = std::min(run.nextTime(), request.until);
        add({.from = time,
             .to = next,
             .colour = colour::of(run.works() ? Role::Operating : Role::Failed),
             .name = run.works() ? "Working" : "Down"});
        for (int part = 0; part < rows; ++part) {
            if (run.sound()[part] < plant.parts[part].count) {
                add({.row = part + 1,
                     .from = time,
                     .to = next,
                     .colour = colour::of(Role::Maintenance),
                     .name = "A unit is down"});
            }
        }
        if (time = next; time < request.until) {
            run.step();
        }
    }
    plot.title = time < request.until ? "The beginning of one run" : plot.title;
    plot.x.high = time;
    return plot;
}

} // namespace

Plant plantFrom(const Project& project, const std::string& down, std::vector<std::string>& warnings) {
    CompiledModel model(project);
    Plant plant = model.plant();
    warnings = model.warnings();
    if (const std::optional<std::size_t> part = findNamed(plant.parts, down)) {
        plant.parts[*part].startsDown = true;
    } else if (!down.empty() && down != "Working") {
        throw Error(Place::option("--from"), fmt::format("There is no component named {}.", inQuotes(down)),
                    didYouMean(down, namesOf(plant.parts)));
    }
    return plant;
}

Answer predictSystemAnswer(const Project& project, const Progress& progress) {
    const auto& settings = project.sections.get<PredictSettings>();
    const std::string down = findNamed(project.system.value().components, settings.from) ? settings.from : "";
    const Wording wording(project);
    Answer answer{.title = "Predict"};
    const Plant plant = plantFrom(project, down, answer.warnings);
    const double year = timeInAYear(project);
    const double at = settings.at.value_or(down.empty() && year > 0 ? year : roundStepUp(longestWait(plant)));
    const double until = settings.until.value_or(roundEndUp(std::max(5 * at, 5 * longestWait(plant))));
    constexpr std::size_t points = 81;
    std::vector<double> times = evenTimes(until, false, points);
    std::ranges::copy(evenTimes(settings.until.value_or(roundEndUp(5 * longestWait(plant))), false, points),
                      std::back_inserter(times));
    std::vector<double> listedTimes = evenTimes(until, false, 11);
    if (std::ranges::none_of(listedTimes, [&](double time) { return std::abs(time - at) <= 1e-9 * at; })) {
        listedTimes.insert(std::ranges::upper_bound(listedTimes, at), at);
    }
    times.insert(times.end(), listedTimes.begin(), listedTimes.end());
    Prediction prediction = predictPlant(plant, times, 1, progress);
    answer.warnings.insert(answer.warnings.end(), prediction.warnings.begin(), prediction.warnings.end());

    const std::span<const PredictedPoint> all = prediction.points;
    answer.blocks.emplace_back(curveOf(
        {"The chance of being down", wording.timeAxis("Time from now"), {.title = "Chance", .percent = true, .low = 0}},
        all.subspan(points, points), [](const PredictedPoint& point) { return point.states[1]; }));
    if (prediction.warnings.empty()) {
        answer.blocks.emplace_back(
            curveOf({"The chance of no outage so far", wording.timeAxis("Time from now"), chanceAxis("Chance")},
                    all.first(points), &PredictedPoint::survival));
    }
    prediction.points.erase(prediction.points.begin(), prediction.points.begin() + 2 * points);
    const auto row =
        static_cast<std::size_t>(std::ranges::lower_bound(listedTimes, at * (1 - 1e-9)) - listedTimes.begin());
    const PredictedPoint& then = prediction.points[row];
    const std::string start =
        down.empty() ? "With every unit sound now" : "With a unit of " + inQuotes(down) + " just failed";
    answer.sentence = prediction.warnings.empty() ? fmt::format("{}, the chance of an outage within {} is {}.", start,
                                                                wording.time(at), formatPercent(1 - then.survival, 3))
                                                  : fmt::format("{}, the chance of being down in {} is {}.", start,
                                                                wording.time(at), formatPercent(then.states[1], 3));
    if (prediction.remainingLife.mean > 0 && prediction.remainingLife.mean < infinity) {
        answer.notes.push_back(
            fmt::format("The first outage comes after {} on average.", wording.time(prediction.remainingLife.mean, 3)));
    }
    Table table = predictionTable(project, wording, prediction);
    table.strongRows = {row};
    answer.blocks.emplace_back(std::move(table));
    return answer;
}

Answer systemSimulationAnswer(const Project& project, const Plant& plant, const SimulationRequest& request,
                              const Simulation& simulation, const Progress& progress) {
    const Wording wording(project);
    const Yearly yearly(project);
    const Estimate& down = simulation.shares.back();
    Answer answer{"Simulate",
                  fmt::format("In {}, the plant is available {} of the first {}.",
                              counted(static_cast<std::size_t>(request.runs), "run", "runs"),
                              formatPercent(simulation.availability.mean), wording.time(request.until)),
                  {"The simulation follows each unit, crew member and order, and shares no algebra with the exact "
                   "values. Runs start with every unit sound, so short ones look better than the long run."},
                  simulation.warnings};
    Solution exact{.mttf = {undefined}};
    exact.time[Role::Failed] = exact.cost[Role::Failed] = undefined;
    try {
        exact = solvePlant(plant, Detail::WithLife, progress);
    } catch (const Error& error) {
        error.rethrowIfNumerical();
        answer.notes.push_back("There are no exact values. " + error.problems().front().what);
    }
    Table table{"Estimates beside the exact long run", {"Figure", "Simulated", "95 % from", "95 % to", "Exact"}};
    const auto add = [&](std::string name, const Estimate& estimate, double factor, double value) {
        table.rows.push_back(
            {std::move(name), estimate.mean * factor, estimate.low * factor, estimate.high * factor, value});
    };
    if (hasCosts(project)) {
        add(withUnit("Cost", yearly.costUnit()), simulation.cost, yearly(1 / request.until),
            yearly(exact.cost.total()));
    }
    add(withUnit("Time down", yearly.downUnit()), down, yearly.down(1), yearly.down(exact.unavailability()));
    add("Outages " + yearly.per(), simulation.outages, yearly(1), yearly(exact.stops));
    add(withUnit("Time to the first outage", wording.timeUnit()), simulation.timeToFailure, 1, exact.life());
    answer.blocks = {timeline(plant, request, wording), table};
    return answer;
}

Answer simulateSystemAnswer(const Project& project, const Progress& progress) {
    const auto& settings = project.sections.get<SimulateSettings>();
    std::vector<std::string> warnings;
    const Plant plant = plantFrom(project, "", warnings);
    double failures = 0;
    for (const PlantPart& part : plant.parts) {
        failures += part.count * part.rate;
    }
    // Long enough to forget the start, and short enough to be quick.
    const double until = settings.until.value_or(
        roundEndUp(failures > 0 ? std::clamp(100 * longestWait(plant), 50 / failures, 1000 / failures) : 1));
    const SimulationRequest request{settings.runs, until, static_cast<std::uint64_t>(settings.seed), 400'000'000};
    Answer answer = systemSimulationAnswer(project, plant, request,
                                           simulatePlant(plant, request, progress.part(0, 0.8)), progress.part(0.8, 1));
    answer.warnings.insert(answer.warnings.begin(), warnings.begin(), warnings.end());
    return answer;
}

} // namespace sojourn
