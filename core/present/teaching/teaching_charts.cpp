#include "core/present/teaching/teaching_charts.hpp"

#include "core/answer/state_tables.hpp"
#include "core/answer/survival_plot.hpp"
#include "core/answer/wording.hpp"
#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/chain/life/prediction.hpp"
#include "core/present/decide/sweep_answer.hpp"
#include "core/present/decide/varying.hpp"
#include "core/project/settings/sensitivity_settings.hpp"
#include "core/project/traits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace sojourn {
namespace {

struct Shares {
    std::string name;
    std::span<const double> values;
};

/// A row for each of the states that weigh most. The dots are markers, so that no bar hides one.
Plot barsAndDots(std::string title, const Labels& labels, std::span<const double> weights, const Shares& bars,
                 const Shares& dots) {
    Plot plot{std::move(title), {.percent = true, .low = 0}};
    for (const int state : mainStates(weights, 16)) {
        const int row = static_cast<int>(plot.y.categories.size());
        plot.y.categories.push_back(labels.states[state]);
        plot.spans.push_back({row, 0, bars.values[state], 0, {}, bars.name});
        if (!dots.values.empty()) {
            plot.markers.push_back({Marker::Kind::Note, dots.values[state], static_cast<double>(row), {}});
        }
    }
    if (!dots.values.empty()) {
        plot.series.push_back({.name = dots.name, .style = Series::Style::Points, .colour = colour::ink});
    }
    return plot;
}

std::vector<double> tallied(const Tally& tally, Counted counted) {
    return counted == Counted::Time ? tally.timeShares() : tally.visitShares();
}

const std::vector<double>& longRun(const Solution& exact, Counted counted) {
    return counted == Counted::Time ? exact.shares : exact.visits;
}

} // namespace

Answer calendarAnswer(const Project& project, const Progress& progress) {
    constexpr std::size_t points = 81;
    const std::vector<std::size_t> parameters =
        likeliestParameters(project, std::array{project.sections.get<SensitivitySettings>().parameter}, 1);
    if (parameters.empty()) {
        return nothingToVary("Random against calendar");
    }
    const std::size_t parameter = parameters.front();
    const std::string& name = project.parameters[parameter].name;
    const double value = writtenValues(project)[parameter];
    const Grid grid(project, {Steps::across(name, usefulRange(project, parameter, value), points)},
                    limits::sweepPoints);
    Plot cost{"Cost", axisOf(project, parameter), Wording(project).costRateAxis()};
    Plot down{"Unavailability", cost.x, {.title = "Unavailability", .percent = true}};
    for (const Timers timers : {Timers::Random, Timers::Fixed}) {
        Project timed = project;
        timed.model.timers = timers;
        const std::vector<SweepPoint> swept = sweepPoints(timed, grid, progress.silent());
        const Solution present = solve(timed, progress.silent());
        const auto add = [&](Plot& plot, const std::function<double(const Solution&)>& figure) {
            Series& series = plot.series.emplace_back(sweepSeries(name, swept, figure));
            series.name = timers == Timers::Fixed ? "On a calendar" : "At random";
            series.colour = timers == Timers::Fixed ? 0 : 1;
            plot.markers.push_back({Marker::Kind::Present, value, figure(present), plot.y.text(figure(present))});
        };
        add(cost, [](const Solution& solution) { return solution.cost.total(); });
        add(down, [](const Solution& solution) { return solution.unavailability(); });
    }
    return {.blocks = hasCosts(project) ? std::vector<Block>{cost, down} : std::vector<Block>{down}};
}

Answer sharesAnswer(const Project& project, const Progress& progress) {
    const Solution solution = solve(project, progress);
    if (!solution.renewed()) {
        return {.sentence = "This asset is never renewed, so it has no long-run shares to show."};
    }
    std::vector<double> weights = solution.shares;
    std::transform(weights.begin(), weights.end(), solution.visits.begin(), weights.begin(), std::plus());
    return {.blocks = {barsAndDots("Time against visits", *solution.labels, weights, {"Share of time", solution.shares},
                                   {"Share of visits", solution.visits})}};
}

Answer lifeByAgeAnswer(const Project& project, const Progress& progress) {
    const Chain chain = compile(project).chain;
    const double life = solve(chain, progress.silent()).life();
    if (!std::isfinite(life) || life <= 0) {
        return {.sentence = "This asset may never fail, so it has no mean remaining life."};
    }
    const LifeByAge lives =
        lifeByAge(chain, evenTimes(roundEndUp(life), chain.discrete(), 25), 8, Accuracy::Chart, progress);
    const Wording wording(project);
    Plot plot{"Remaining life by age", wording.timeAxis("Age"), wording.timeAxis("Mean remaining life")};
    const std::vector<int> colours = stateColours(chain.roles);
    for (int i = 0; i < std::ssize(lives.states); ++i) {
        plot.series.push_back({.name = "Now in " + chain.labels->states[lives.states[i]],
                               .colour = colours[lives.states[i]],
                               .x = lives.ages,
                               .y = lives.means[i]});
    }
    return {.blocks = {plot}};
}

Plot tallyPlot(const Tally& tally, const Solution& exact, Counted counted) {
    const std::vector<double> shares = tallied(tally, counted);
    return barsAndDots(counted == Counted::Time ? "Share of time" : "Share of visits", *exact.labels,
                       exact.renewed() ? exact.shares : std::vector<double>(shares.size(), 1), {"Tally", shares},
                       {"Long run", longRun(exact, counted)});
}

std::string tallySentence(const Project& project, const Tally& tally, const Solution& exact, Counted counted) {
    const std::string soFar = fmt::format("{} in {}", sojourn::counted(tally.moves(), "move", "moves"),
                                          Wording(project).time(tally.time(), 3));
    if (!tally.next()) {
        return fmt::format("{}. The walk has ended: {} is never left.", soFar,
                           inQuotes(exact.labels->states[tally.state()]));
    }
    if (!exact.renewed() || tally.moves() == 0) {
        return soFar + ".";
    }
    if (exact.closedClasses.size() > 1) {
        return soFar + ". This model can end in several ways, and one walk finds only one of them.";
    }
    const std::vector<double> shares = tallied(tally, counted);
    double gap = 0;
    for (std::size_t state = 0; state < shares.size(); ++state) {
        gap = std::max(gap, std::abs(shares[state] - longRun(exact, counted)[state]));
    }
    return fmt::format("{}: within {} points of the long run.", soFar, formatFigure(100 * gap, 2));
}

} // namespace sojourn
