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
double suitableHorizon(const Chain& chain, const Outset& outset, const std::optional<StayLeft>& left,
                       const Progress& progress) {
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

double assetsIn(const PredictionRequest& request) {
    double count = request.series;
    for (const LineMember& member : request.others) {
        count += member.count;
    }
    return count;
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
    for (const std::size_t i : {0, 2, 4}) {
        if (const double time = remaining.quantiles.at(i); std::isfinite(time)) {
            plot.markers.push_back({Marker::Kind::Note, time, line.series().survival(time), formatNumber(time, 3)});
        }
    }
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

/// Round ages across the life of a new asset.
std::vector<double> suitableAges(const Chain& chain, const Progress& progress) {
    const double step = roundStepUp(suitableHorizon(chain, {chain.start}, std::nullopt, progress) / 10);
    Life life(chain, {chain.start}, Accuracy::Chart, progress);
    std::vector<double> ages{0};
    while (ages.size() < 8 && (ages.size() < 4 || life.survival(ages.back() + step) > 0.02)) {
        ages.push_back(step * static_cast<double>(ages.size()));
    }
    return ages;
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

std::string remainingLifeSentence(const Wording& wording, const PredictionRequest& request, const RemainingLife& life) {
    const double assets = assetsIn(request);
    if (assets == 1 || !std::isfinite(life.mean)) {
        return remainingLifeSentence(wording, life);
    }
    if (life.mean == 0) {
        return "An asset of the line has already failed.";
    }
    return fmt::format("The first of the line's {} assets fails after {} on average, and four times in five between "
                       "{} and {}.",
                       formatWhole(assets), wording.time(life.mean, 3), formatNumber(life.quantiles.front(), 3),
                       formatNumber(life.quantiles.back(), 3));
}

Table lifeByAgeTable(const Wording& wording, const Labels& labels, const LifeByAge& lives) {
    Table table{withUnit("Mean remaining life by grade and age", wording.timeUnit()), {"Found in"}};
    for (const double age : lives.ages) {
        table.columns.push_back("Age " + formatNumber(age));
    }
    bool gaps = false;
    for (std::size_t i = 0; i < lives.states.size(); ++i) {
        std::vector<Cell>& row = table.rows.emplace_back(1, labels.states[lives.states[i]]);
        for (const double mean : lives.means[i]) {
            row.emplace_back(mean);
            gaps = gaps || std::isnan(mean);
        }
    }
    table.note = std::string("At age 0 the grade has just been entered.") +
                 (gaps ? " A dash means that the model all but rules out that grade at that age." : "");
    return table;
}

Answer predictAnswer(const Project& project, const Progress& progress) {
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
    for (const Finding& finding : settings.findings) {
        until = settings.until > 0 || finding.time <= until ? until : roundEndUp(finding.time);
    }
    until = inSteps(until);
    const double at = settings.at.value_or(inSteps(roundStepUp(until / 10)));
    std::vector<double> times = evenTimes(until, chain.discrete(), 11);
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
    answer.sentence =
        fmt::format("From {} {}, the most likely condition in {} is {}, with a chance of {}.",
                    inQuotes(chain.labels->states[outset.state]), aged ? "at age " + formatNumber(outset.age) : "now",
                    wording.time(at), inQuotes(chain.labels->conditions[likeliest - chances.begin()]),
                    formatPercent(*likeliest, 3));
    answer.blocks.emplace_back(conditionsPlot(wording, curves, chain.discrete(), at));
    const double assets = assetsIn(request);
    const bool mayFail = line.series().eventualFailure() > 0 && listed.remainingLife.mean > 0;
    if (hasRole(project, Role::Failed) && assets > 1) {
        answer.notes.push_back(remainingLifeSentence(wording, remainingLife(line.first())));
    }
    if (hasRole(project, Role::Failed)) {
        answer.notes.push_back(remainingLifeSentence(wording, request, listed.remainingLife));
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
        const LifeByAge lives = lifeByAge(chain, suitableAges(chain, progress), mostConditionsShown, Accuracy::Chart,
                                          progress.part(0.7, 1));
        answer.blocks.emplace_back(lifeByAgeTable(wording, *chain.labels, lives));
    }
    Table table = predictionTable(project, wording, listed);
    table.note +=
        assets > 1 ? (table.note.empty() ? "" : " ") + std::string("\"No failure yet\" is for the whole line.") : "";
    table.strongRows = {row};
    answer.blocks.emplace_back(std::move(table));
    if (mayFail) {
        Table remaining = remainingLifeTable(wording, listed.remainingLife);
        remaining.title += assets > 1 ? " of the line" : "";
        answer.blocks.emplace_back(std::move(remaining));
    }
    return answer;
}

} // namespace sojourn
