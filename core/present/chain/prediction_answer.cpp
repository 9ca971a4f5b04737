#include "core/present/chain/prediction_answer.hpp"

#include "core/answer/state_tables.hpp"
#include "core/answer/survival_plot.hpp"
#include "core/base/text.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/present/chain/findings.hpp"
#include "core/present/chain/futures.hpp"
#include "core/present/chain/prediction_tables.hpp"
#include "core/project/traits.hpp"

#include <fmt/core.h>

#include "core/present/systems/system_answers.hpp"
#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

/// Long enough to see the conditions change: the life of an asset left to itself.
double suitableHorizon(const Chain& chain, const Outset& outset, const std::optional<StayLeft>& left,
                       const Progress& progress) {
    if (!chain.phases.empty() && !chain.ages()) {
        return 3 * cycleLength(chain);
    }
    Life neglected(withoutInspections(chain), outset, left, Accuracy::Chart, progress);
    double horizon = lifeHorizon(neglected);
    for (int state = 0; horizon == 0 && state < chain.size(); ++state) {
        const double rate = chain.moves.leavingRate((outset.state + state) % chain.size());
        horizon = rate > 0 ? roundEndUp(10 / rate) : 0;
    }
    // Over hundreds of a calendar's intervals, its saw-tooth would be a blur.
    if (const int timer = chain.fixedTimerEdge(outset.state); timer >= 0 && horizon * chain.moves.rate[timer] > 150) {
        return roundEndUp(5 / chain.moves.rate[timer]);
    }
    return horizon > 0 ? horizon : 10;
}

/// A renewed asset's conditions settle long before its life is over, and the rest of their chart would be flat.
double untilSettled(const Chain& chain, PredictionRequest request, LineLife& line, double until,
                    const Progress& progress) {
    request.times = evenTimes(until, chain.discrete(), 101);
    const std::vector<PredictedPoint> points = predict(chain, request, line, progress).points;
    const auto settled = [&](const PredictedPoint& point) {
        return std::equal(point.conditions.begin(), point.conditions.end(), points.back().conditions.begin(),
                          [](double now, double last) { return std::abs(now - last) <= 0.01 * last + 1e-9; });
    };
    const auto last = std::find_if_not(points.rbegin(), points.rend(), settled);
    return last == points.rend() || last == points.rbegin() || last->time > 0.08 * until
               ? until
               : roundEndUp(3 * std::prev(last)->time);
}

Plot conditionsPlot(std::string title, const Wording& wording, const Prediction& prediction, const Chain& chain,
                    double at) {
    Plot plot{std::move(title), wording.timeAxis("Time from now"), chanceAxis("Chance")};
    plot.x.high = prediction.points.back().time;
    const std::vector<int> colours = conditionColours(chain);
    for (const int condition : mainConditions(prediction)) {
        Series series = stateLine(prediction.labels->conditions[condition], colours[condition], chain.discrete());
        for (const PredictedPoint& point : prediction.points) {
            series.add(point.time, point.conditions[condition]);
        }
        plot.series.push_back(std::move(series));
    }
    plot.markers.push_back({.x = at, .label = wording.time(at)});
    plot.wide = true;
    return plot;
}

Plot remainingLifePlot(const Wording& wording, bool discrete, LineLife& line, double assets,
                       const RemainingLife& remaining) {
    const double ofLine = line.series().quantile(0.95 * line.series().eventualFailure());
    const double until = assets > 1 && std::isfinite(ofLine) ? roundEndUp(1.5 * ofLine) : lifeHorizon(line.first());
    const std::vector<double> times = evenTimes(until, discrete);
    Plot plot = survivalPlot(wording, until);
    plot.series.push_back(survivalSeries(line.first(), times, discrete, assets > 1 ? "This asset" : "", 0));
    if (assets > 1) {
        Series whole{.name = "The line of " + formatWhole(assets), .colour = 1, .steps = discrete};
        for (const double time : times) {
            whole.add(time, line.series().survival(time));
        }
        plot.series.push_back(std::move(whole));
    }
    markQuantiles(plot, remaining);
    return plot;
}

/// An entry of the line that cannot be used is left out with a warning.
PredictionRequest requestOf(const Project& project, const Chain& chain, std::vector<std::string>& warnings) {
    const auto& settings = project.sections.get<PredictSettings>();
    const auto from = findNamed(project.model.states, settings.from);
    PredictionRequest request{.outset = {from ? static_cast<int>(*from) : chain.start, settings.age},
                              .series = settings.series,
                              .accuracy = Accuracy::Chart};
    for (std::size_t row = 0; row < settings.line.size(); ++row) {
        const LineEntry& entry = settings.line[row];
        if (const auto state = findNamed(project.model.states, trimmed(entry.state))) {
            request.others.push_back({{static_cast<int>(*state), entry.age}, entry.count});
        } else if (!entry.state.empty()) {
            warnings.push_back(fmt::format("Row {} of the line is left out: {} is not a state. {}", row + 1,
                                           inQuotes(entry.state), didYouMean(entry.state, chain.labels->states)));
        }
    }
    return request;
}

/// Round ages across the life of a new asset, and the present one.
std::vector<double> suitableAges(const Chain& chain, double present, const Progress& progress) {
    const double step = roundStepUp(suitableHorizon(chain, {chain.start}, std::nullopt, progress) / 10);
    Life life(chain, {chain.start}, Accuracy::Chart, progress);
    std::vector<double> ages{0};
    while (ages.size() < 8 && (ages.size() < 4 || life.survival(ages.back() + step) > 0.02)) {
        ages.push_back(step * static_cast<double>(ages.size()));
    }
    if (std::find(ages.begin(), ages.end(), present) == ages.end()) {
        ages.insert(std::upper_bound(ages.begin(), ages.end(), present), present);
    }
    return ages;
}

Answer predictModel(const Project& project, const Progress& progress) {
    const Compiled compiled = compile(project);
    const Chain& chain = compiled.chain;
    const auto& settings = project.sections.get<PredictSettings>();
    const Wording wording(project, chain.step);
    Answer answer{.title = "Predict", .warnings = compiled.warnings};
    PredictionRequest request = requestOf(project, chain, answer.warnings);
    const Outset outset = request.outset;
    LineLife line(chain, request, progress);
    answer.warnings.insert(answer.warnings.end(), line.warnings().begin(), line.warnings().end());
    const auto inSteps = [&](double time) { return chain.discrete() ? std::ceil(time) : time; };

    double until = settings.until > 0
                       ? *settings.until
                       : std::max(suitableHorizon(chain, outset, line.firstStay(), progress), settings.at.value_or(0));
    if (!settings.until && !settings.at && chain.isMarkov() && chain.size() <= 200) {
        until = std::max(untilSettled(chain, request, line, inSteps(until), progress.silent()),
                         chain.discrete() ? std::min(until, 10.0) : 0.0);
    }
    for (const Finding& finding : settings.findings) {
        until = settings.until > 0 || finding.time <= until ? until : roundEndUp(finding.time);
    }
    until = inSteps(until);
    const double at = settings.at.value_or(chain.phases.empty() ? inSteps(roundStepUp(until / 10))
                                                                : std::min(until, cycleLength(chain)));
    const double stride = inSteps(roundStepUp(until / 12));
    std::vector<double> times;
    for (int count = 0; count * stride <= until * (1 + 1e-9); ++count) {
        times.push_back(roundToDigits(count * stride, 12));
    }
    if (std::none_of(times.begin(), times.end(), [&](double time) { return std::abs(time - at) <= 1e-9 * at; })) {
        times.insert(std::lower_bound(times.begin(), times.end(), at), at);
    }
    request.times = evenTimes(until, chain.discrete(), 401);
    request.times.insert(request.times.end(), times.begin(), times.end());
    Prediction curves = predict(chain, request, line, progress.part(0, 0.6));
    Prediction listed = curves;
    listed.points.erase(listed.points.begin(), listed.points.end() - static_cast<std::ptrdiff_t>(times.size()));
    curves.points.resize(curves.points.size() - times.size());
    const auto row =
        static_cast<std::size_t>(std::lower_bound(times.begin(), times.end(), at * (1 - 1e-9)) - times.begin());
    const std::vector<double>& chances = listed.points[row].conditions;
    const auto likeliest = std::max_element(chances.begin(), chances.end());

    const bool aged = outset.age > 0 && ageMatters(chain);
    const std::string from =
        inQuotes(chain.labels->states[outset.state]) + (aged ? " at age " + formatNumber(outset.age) : "");
    answer.sentence =
        fmt::format("From {}{}, the most likely condition in {} is {}, with a chance of {}.", from, aged ? "" : " now",
                    wording.time(at), inQuotes(chain.labels->conditions[likeliest - chances.begin()]),
                    formatPercent(*likeliest, 3));
    answer.blocks.emplace_back(conditionsPlot(aged || outset.state != chain.start ? "Condition over time, from " + from
                                                                                  : "Condition over time",
                                              wording, curves, chain, at));
    const double assets = assetsIn(request);
    const bool mayFail = line.series().eventualFailure() > 0 && listed.remainingLife.mean > 0;
    if (hasRole(project, Role::Failed) && assets > 1) {
        answer.notes.push_back(remainingLifeSentence(wording, remainingLife(line.first())));
    }
    if (hasRole(project, Role::Failed)) {
        answer.notes.push_back(remainingLifeSentence(wording, request, listed.remainingLife));
    }
    if (mayFail && (assets > 1 || aged)) {
        std::swap(answer.sentence, answer.notes.back()); // Who gives an age or a line asks how long is left.
    }
    if (mayFail) {
        answer.blocks.emplace_back(remainingLifePlot(wording, chain.discrete(), line, assets, listed.remainingLife));
    }
    const Hindsight hindsight = judgeFindings(chain, outset, settings.findings, wording, progress.part(0.6, 0.7));
    if (chain.labels->conditions.size() <= mostConditionsShown &&
        (settings.futures > 0 || !hindsight.found.x.empty())) {
        Plot futures = futuresPlot(chain, outset, line.firstStay(), curves, settings, wording);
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
    if (ageMatters(chain) && std::isfinite(line.first().mean())) {
        const LifeByAge lives = lifeByAge(chain, suitableAges(chain, outset.age, progress), mostConditionsShown,
                                          Accuracy::Chart, progress.part(0.7, 1));
        answer.blocks.emplace_back(lifeByAgeTable(wording, *chain.labels, lives));
    }
    Table table = predictionTable(project, wording, listed);
    table.addNote(assets > 1 ? "\"No failure yet\" is for the whole line." : "");
    table.strongRows = {row};
    answer.blocks.emplace_back(std::move(table));
    if (mayFail) {
        Table remaining = remainingLifeTable(wording, listed.remainingLife);
        remaining.title += assets > 1 ? " of the line" : "";
        answer.blocks.emplace_back(std::move(remaining));
    }
    return answer;
}

} // namespace

Answer predictAnswer(const Project& project, const Progress& progress) {
    return project.system ? predictSystemAnswer(project, progress) : predictModel(project, progress);
}

} // namespace sojourn
