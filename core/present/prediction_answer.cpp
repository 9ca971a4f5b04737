#include "core/present/prediction_answer.hpp"

#include "core/base/text.hpp"
#include "core/chain/compiled_model.hpp"
#include "core/present/findings.hpp"
#include "core/present/futures.hpp"
#include "core/present/survival_plot.hpp"
#include "core/project/traits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace sojourn {
namespace {

/// More than this cannot be told apart in a chart.
constexpr std::size_t mostConditionsShown = 12;

/// The conditions that are ever likely, in their own order.
std::vector<std::size_t> mainConditions(const Prediction& prediction) {
    std::vector<double> peak(prediction.labels->conditions.size());
    for (const PredictedPoint& point : prediction.points) {
        std::transform(peak.begin(), peak.end(), point.conditions.begin(), peak.begin(),
                       [](double a, double b) { return std::max(a, b); });
    }
    std::vector<std::size_t> shown(peak.size());
    std::iota(shown.begin(), shown.end(), 0);
    std::stable_sort(shown.begin(), shown.end(), [&](std::size_t a, std::size_t b) { return peak[a] > peak[b]; });
    shown.resize(std::min(shown.size(), mostConditionsShown));
    std::sort(shown.begin(), shown.end());
    return shown;
}

/// Long enough to see the conditions change: the life of an asset left to itself.
double suitableHorizon(const Chain& chain, const Outset& outset, const Progress& progress) {
    Life neglected(withoutInspections(chain), outset, Accuracy::Chart, progress);
    double horizon = lifeHorizon(neglected);
    for (int state = 0; horizon == 0 && state < chain.size(); ++state) {
        const double rate = chain.moves.leavingRate((outset.state + state) % chain.size());
        horizon = rate > 0 ? roundEndUp(10 / rate) : 0;
    }
    return horizon > 0 ? horizon : 10;
}

Plot conditionsPlot(const Wording& wording, const Prediction& prediction, bool discrete, double at) {
    Plot plot{"Condition over time", wording.timeAxis("Time from now"), chanceAxis("Chance")};
    plot.x.high = prediction.points.back().time;
    for (const std::size_t condition : mainConditions(prediction)) {
        Series series{.name = prediction.labels->conditions[condition],
                      .colour = static_cast<int>(plot.series.size()),
                      .steps = discrete};
        for (const PredictedPoint& point : prediction.points) {
            series.add(point.time, point.conditions[condition]);
        }
        plot.series.push_back(std::move(series));
    }
    plot.markers.push_back({.x = at});
    plot.wide = true;
    return plot;
}

Plot remainingLifePlot(const Wording& wording, const Chain& chain, Life& life, const RemainingLife& remaining) {
    const double until = lifeHorizon(life);
    Plot plot = survivalPlot(wording, until);
    plot.series.push_back(survivalSeries(life, evenTimes(until, chain.discrete()), chain.discrete(), "", 0));
    for (const std::size_t i : {0, 2, 4}) {
        if (const double time = remaining.quantiles.at(i); std::isfinite(time)) {
            plot.markers.push_back({Marker::Kind::Note, time, life.survival(time), formatNumber(time, 3)});
        }
    }
    return plot;
}

} // namespace

Table predictionTable(const Project& project, const Wording& wording, const Prediction& prediction) {
    const bool costs = hasCosts(project);
    const std::vector<std::size_t> shown = mainConditions(prediction);
    Table table{"Chances over time", {withUnit("Time", wording.timeUnit())}};
    for (const std::size_t condition : shown) {
        table.columns.push_back(prediction.labels->conditions[condition]);
    }
    table.columns.insert(table.columns.end(), {"Available", "No failure yet"});
    if (costs) {
        table.columns.push_back(withUnit("Cost so far", project.currency));
    }
    for (const PredictedPoint& point : prediction.points) {
        std::vector<Cell>& row = table.rows.emplace_back(1, Cell::input(point.time));
        for (const std::size_t condition : shown) {
            row.push_back(Cell::percent(point.conditions[condition]));
        }
        row.insert(row.end(), {Cell::percent(point.availability), Cell::percent(point.survival), point.cost});
        row.resize(table.columns.size());
    }
    if (shown.size() < prediction.labels->conditions.size()) {
        table.note = fmt::format("Only the {} most likely conditions are shown.", shown.size());
    }
    return table;
}

Table remainingLifeTable(const Wording& wording, const RemainingLife& life) {
    Table table{"Remaining life", {"Measure", withUnit("Time to the first failure", wording.timeUnit())}};
    table.addStrongRow({"Mean", life.mean});
    for (std::size_t i = 0; i < life.quantiles.size(); ++i) {
        table.rows.push_back(
            {formatPercent(RemainingLife::chances.at(i), 2) + " have failed by", life.quantiles.at(i)});
    }
    return table;
}

std::string remainingLifeSentence(const Wording& wording, const RemainingLife& life) {
    if (!std::isfinite(life.mean)) {
        return "Failure is not certain, so there is no mean remaining life.";
    }
    if (life.mean == 0) {
        return "The asset has already failed.";
    }
    return fmt::format("The remaining life is {} on average, and four times in five between {} and {}.",
                       wording.time(life.mean, 3), formatNumber(life.quantiles.front(), 3),
                       formatNumber(life.quantiles.back(), 3));
}

Answer predictAnswer(const Project& project, const Progress& progress) {
    const auto [chain, warnings] = compile(project);
    const auto& settings = project.sections.get<PredictSettings>();
    const Wording wording(project, chain.step);
    const auto from = findNamed(project.model.states, settings.from);
    const Outset outset{from ? static_cast<int>(*from) : chain.start};
    const auto inSteps = [&](double time) { return chain.discrete() ? std::ceil(time) : time; };

    double until = settings.until > 0 ? *settings.until
                                      : std::max(suitableHorizon(chain, outset, progress), settings.at.value_or(0));
    for (const Finding& finding : settings.findings) {
        until = settings.until > 0 || finding.time <= until ? until : roundEndUp(finding.time);
    }
    until = inSteps(until);
    const double at = settings.at.value_or(inSteps(roundStepUp(until / 10)));
    const Prediction curves =
        predict(chain, {outset, evenTimes(until, chain.discrete(), 401), 1, Accuracy::Chart}, progress.part(0, 0.4));
    std::vector<double> times = evenTimes(until, chain.discrete(), 11);
    if (std::none_of(times.begin(), times.end(), [&](double time) { return std::abs(time - at) <= 1e-9 * at; })) {
        times.insert(std::lower_bound(times.begin(), times.end(), at), at);
    }
    const Prediction listed = predict(chain, {outset, times, 1, Accuracy::Chart}, progress.part(0.4, 0.7));
    const auto row =
        static_cast<std::size_t>(std::lower_bound(times.begin(), times.end(), at * (1 - 1e-9)) - times.begin());
    const std::vector<double>& chances = listed.points[row].conditions;
    const auto likeliest = std::max_element(chances.begin(), chances.end());

    Answer answer{.title = "Predict", .warnings = warnings};
    answer.sentence =
        fmt::format("From {} now, the most likely condition in {} is {}, with a chance of {}.",
                    inQuotes(chain.labels->states[outset.state]), wording.time(at),
                    inQuotes(chain.labels->conditions[likeliest - chances.begin()]), formatPercent(*likeliest, 3));
    answer.blocks.emplace_back(conditionsPlot(wording, curves, chain.discrete(), at));
    Life life(chain, outset, Accuracy::Chart, progress);
    const bool mayFail = life.eventualFailure() > 0 && listed.remainingLife.mean > 0;
    if (hasRole(project, Role::Failed)) {
        answer.notes.push_back(remainingLifeSentence(wording, listed.remainingLife));
    }
    if (mayFail) {
        answer.blocks.emplace_back(remainingLifePlot(wording, chain, life, listed.remainingLife));
    }
    const Hindsight hindsight = judgeFindings(chain, outset, settings.findings, wording, progress.part(0.7, 1));
    if (chain.labels->conditions.size() <= mostConditionsShown &&
        (settings.futures > 0 || !hindsight.found.x.empty())) {
        Plot futures = futuresPlot(chain, outset, curves, settings, wording);
        if (!hindsight.found.x.empty()) {
            futures.series.push_back(hindsight.found);
        }
        answer.blocks.emplace_back(std::move(futures));
    }
    if (!hindsight.table.rows.empty()) {
        answer.notes.push_back(hindsight.sentence);
        answer.blocks.emplace_back(hindsight.table);
    }
    answer.warnings.insert(answer.warnings.end(), hindsight.warnings.begin(), hindsight.warnings.end());
    Table table = predictionTable(project, wording, listed);
    table.strongRows = {row};
    answer.blocks.emplace_back(std::move(table));
    if (mayFail) {
        answer.blocks.emplace_back(remainingLifeTable(wording, listed.remainingLife));
    }
    return answer;
}

} // namespace sojourn
