#include "core/present/chain/steps_answer.hpp"

#include "core/answer/state_tables.hpp"
#include "core/answer/survival_plot.hpp"
#include "core/base/text.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/steady/solution.hpp"
#include "core/chain/transient/dense_course.hpp"
#include "core/chain/transient/over_time.hpp"
#include "core/project/settings/analyse_settings.hpp"
#include "core/project/traits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

Plot gapPlot(const Project& project, const Chain& exact, const Chain& firstOrder, const Progress& progress) {
    const Wording wording(project);
    Plot plot{"How far first-order steps stray, starting in " + inQuotes(exact.labels->states[exact.start]),
              wording.timeAxis("Time from the start"),
              {.title = "Largest gap in any chance", .percent = true, .low = 0}};
    const auto right = denseCourse(exact, exact.start, progress);
    const auto rough = denseCourse(firstOrder, exact.start, progress);
    Series& series = plot.series.emplace_back(Series{.name = "First-order", .inLegend = false});
    // The widest gap often comes within the first few steps.
    std::vector<double> times = evenTimes(std::max(10.0, std::ceil(4 * longestStay(exact))), true);
    for (int early = 1; early < std::min(50.0, times.back()); ++early) {
        times.push_back(early);
    }
    std::sort(times.begin(), times.end());
    times.erase(std::unique(times.begin(), times.end()), times.end());
    for (const double steps : times) {
        series.add(steps * exact.step, distanceBetween(right->at(steps).states, rough->at(steps).states));
    }
    plot.wide = true;
    return plot;
}

Table figuresOfSteps(const Project& project, const Chain& chain, const StepComparison& comparison,
                     const Progress& progress) {
    const Wording wording(project);
    Table table{.title = "Main figures",
                .columns = {"Method", "Availability", withUnit("Time to failure", wording.timeUnit()),
                            wording.costRateAxis().title},
                .note = "Both keep the long run. Exact steps see only the state at the end of each step, so they see a "
                        "failure late, and miss one that is mended within the step."};
    table.columns.resize(hasCosts(project) ? 4 : 3);
    const auto addRow = [&](const char* name, const Chain& own) {
        const Solution solution = solve(own, progress);
        table.rows.push_back({name, Cell::percent(solution.availability()), solution.life() * own.step,
                              solution.cost.total() / own.step});
        table.rows.back().resize(table.columns.size());
    };
    addRow("Continuous time", chain);
    if (comparison.exact) {
        addRow("Exact steps", *comparison.exact);
    }
    if (comparison.firstOrder) {
        addRow("First-order steps", *comparison.firstOrder);
    }
    return table;
}

} // namespace

double chosenStep(const Project& project, const Chain& chain) {
    const double longest = longestFirstOrderStep(chain);
    return project.sections.get<AnalyseSettings>().step.value_or(std::isfinite(longest) ? roundStepUp(longest / 5) : 1);
}

StepComparison compareSteps(const Project& project, const Chain& chain, double step, const Progress& progress) {
    StepComparison comparison;
    const std::string length = formatTime(step, project.timeUnit, 6);
    if (chain.size() > mostDenseStates) {
        comparison.firstOrder = inSteps(chain, step, StepMethod::FirstOrder);
        comparison.sentence = fmt::format("First-order steps of {} work. Exact steps have a limit of {} states.",
                                          length, formatWhole(mostDenseStates));
        return comparison;
    }
    comparison.exact = inSteps(chain, step, StepMethod::Exact, progress);
    try {
        comparison.firstOrder = inSteps(chain, step, StepMethod::FirstOrder);
    } catch (const Error& error) {
        error.rethrowIfNumerical();
        comparison.sentence = fmt::format("Only exact steps can be {} long: the longest first-order step is {}.",
                                          length, formatTime(longestFirstOrderStep(chain), project.timeUnit, 6));
        return comparison;
    }
    const StepDifference largest = largestDifference(*comparison.exact, *comparison.firstOrder);
    comparison.difference = largest.size;
    comparison.sentence = fmt::format(
        "In a step of {}, exact and first-order probabilities differ by at most {} percentage points, from {} to {}.",
        length, formatNumber(100 * largest.size, 3), inQuotes(chain.labels->states[largest.from]),
        largest.from == largest.to ? "itself" : inQuotes(chain.labels->states[largest.to]));
    return comparison;
}

Answer stepsAnswer(const Project& project, const Progress& progress) {
    const Compiled compiled = compile(project);
    const Chain& chain = compiled.chain;
    const std::string title = "In steps";
    if (const auto obstacle = obstacleToSteps(chain)) {
        const std::string why = capitalised(obstacle->message());
        if (chain.hasFixedTimers() && !chain.discrete()) {
            return {
                .title = title, .sentence = why, .offer = Offer{"Use random inspections", {.timers = Timers::Random}}};
        }
        return Answer::notApplicable(title, why, {"Open the model", "model"});
    }
    const StepComparison comparison = compareSteps(project, chain, chosenStep(project, chain), progress.part(0, 0.5));
    Answer answer{.title = title,
                  .sentence = comparison.sentence,
                  .notes = {"An exact step allows for any number of moves within it. A first-order step, which is each "
                            "rate times the step's length, allows for one."},
                  .warnings = compiled.warnings};
    if (comparison.exact && comparison.firstOrder) {
        answer.blocks.emplace_back(gapPlot(project, *comparison.exact, *comparison.firstOrder, progress.silent()));
    }
    answer.blocks.emplace_back(figuresOfSteps(project, chain, comparison, progress.silent()));
    const auto addMatrix = [&](const char* name, const std::optional<Chain>& stepped) {
        if (stepped && chain.size() <= mostStatesInAMatrix) {
            answer.blocks.emplace_back(
                matrixTable(name, chain.labels->states, stepMatrix(*stepped), Cell::Style::Figure));
        }
    };
    addMatrix("One exact step", comparison.exact);
    addMatrix("One first-order step", comparison.firstOrder);
    return answer;
}

} // namespace sojourn
