#include "core/present/chain/futures.hpp"

#include "core/base/text.hpp"
#include "core/chain/simulate/walker.hpp"

#include <fmt/core.h>

namespace sojourn {
namespace {

constexpr std::size_t mostVisits = 20'000;

/// As drawHistory, for a first stay that is already under way.
std::vector<Visit> drawFromMidStay(const Walker& walker, const Outset& outset, const StayLeft& left, double until,
                                   Random random) {
    const double leaves = left.draw(random);
    if (leaves > until) {
        return {{outset.state, 0}};
    }
    // Where a stay leads does not depend on its length.
    Walker::Position next = walker.start(outset);
    walker.step(next, random);
    std::vector<Visit> visits =
        drawHistory(walker, {next.state, outset.age + leaves}, until - leaves, mostVisits - 1, random);
    for (Visit& visit : visits) {
        visit.time += leaves;
    }
    visits.insert(visits.begin(), {outset.state, 0});
    return visits;
}

/// The changes of condition in one run. It ends early if the run is too eventful to draw.
Series drawFuture(const Chain& chain, const Walker& walker, const Outset& outset, const std::optional<StayLeft>& left,
                  double until, Random random) {
    const std::vector<Visit> visits = left ? drawFromMidStay(walker, outset, *left, until, random)
                                           : drawHistory(walker, outset, until, mostVisits, random);
    Series future{.style = Series::Style::Thin, .colour = colour::faint, .steps = true};
    for (const Visit& visit : visits) {
        const double condition = chain.labels->conditionOf[visit.state];
        if (future.y.empty() || future.y.back() != condition) {
            future.add(visit.time, condition);
        }
    }
    future.add(visits.size() == mostVisits ? visits.back().time : until, future.y.back());
    return future;
}

/// Whether the conditions run from better to worse, as grades do: each has a state in service, and the last is failure.
bool areGrades(const Chain& chain) {
    std::vector<bool> graded(chain.labels->conditions.size());
    for (int state = 0; state < chain.size(); ++state) {
        const int condition = chain.labels->conditionOf[state];
        graded[condition] =
            graded[condition] ||
            chain.roles[state] == (condition + 1 == std::ssize(graded) ? Role::Failed : Role::Operating);
    }
    return std::find(graded.begin(), graded.end(), false) == graded.end();
}

double valueAt(const Series& future, double time) {
    const auto after = std::upper_bound(future.x.begin(), future.x.end(), time);
    return time > future.x.back() ? undefined : future.y[after - future.x.begin() - 1];
}

} // namespace

Plot futuresPlot(const Chain& chain, const Outset& outset, const std::optional<StayLeft>& left, const Prediction& exact,
                 const PredictSettings& settings, const Wording& wording) {
    const double until = exact.points.back().time;
    Plot plot{"Sample futures", wording.timeAxis("Time from now"), {.categories = chain.labels->conditions}};
    plot.x.high = until;
    const Walker walker(chain);
    for (int run = 0; run < settings.futures; ++run) {
        plot.series.push_back(drawFuture(chain, walker, outset, left, until, Random(settings.seed, run)));
        plot.series.back().name =
            run == 0 ? counted(settings.futures, "future", "futures") : fmt::format("Future {}", run + 1);
        plot.series.back().inLegend = run == 0;
    }
    if (!areGrades(chain)) {
        return plot;
    }
    Series average{.name = "Their average", .colour = 0, .steps = true};
    Series expected{
        .name = "Expected", .style = Series::Style::Dashed, .colour = colour::ink, .steps = chain.discrete()};
    for (const PredictedPoint& point : exact.points) {
        double sum = 0;
        for (const Series& future : plot.series) {
            sum += valueAt(future, point.time);
        }
        average.add(point.time, sum / settings.futures);
        double mean = 0;
        for (std::size_t condition = 0; condition < point.conditions.size(); ++condition) {
            mean += static_cast<double>(condition) * point.conditions[condition];
        }
        expected.add(point.time, mean);
    }
    if (settings.futures > 0) {
        plot.series.push_back(std::move(average));
    }
    plot.series.push_back(std::move(expected));
    return plot;
}

} // namespace sojourn
