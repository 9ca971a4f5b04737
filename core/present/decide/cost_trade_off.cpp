#include "core/present/decide/cost_trade_off.hpp"

#include "core/answer/wording.hpp"
#include "core/decide/search/efficient_values.hpp"
#include "core/project/traits.hpp"

namespace sojourn {

std::optional<Plot> costTradeOff(const Project& project, const Search& search, const Optimum& optimum,
                                 const Progress& progress) {
    if (!hasCosts(project) || !optimum.solution.renewed() || optimum.solution.unavailability() == 0) {
        return std::nullopt;
    }
    Plot plot{"Lowest cost against unavailability",
              {.title = "Unavailability", .percent = true},
              Wording(project, optimum.solution.step).costRateAxis()};
    // No whole numbers lie between two steps, so a looser limit buys nothing until the next.
    Series line{.steps = search.whole, .inLegend = false};
    Series points{.name = "Cheapest for its unavailability", .style = Series::Style::Points};
    for (const Candidate& candidate : search.whole ? optimum.efficient : efficientValues(project, search, progress)) {
        line.add(candidate.score.unavailability, candidate.score.cost);
        points.add(candidate.score.unavailability, candidate.score.cost);
        Changes& offer = points.offers.emplace_back();
        for (std::size_t axis = 0; axis < candidate.values.size(); ++axis) {
            offer.set.push_back({search.vary[axis].name, candidate.values[axis]});
        }
        points.remarks.push_back(describeChanges(project, offer));
    }
    plot.series = {std::move(line), std::move(points)};
    if (CompiledModel model(project); model.possible()) {
        const Solution present = solve(model, Detail::Headline, progress.silent());
        plot.markers.push_back({Marker::Kind::Present, present.unavailability(), present.cost.total(), "Present"});
    }
    plot.markers.push_back(
        {Marker::Kind::Best, optimum.solution.unavailability(), optimum.solution.cost.total(), "Best"});
    if (search.maxUnavailability) {
        plot.markers.push_back({Marker::Kind::Note, *search.maxUnavailability, undefined, "Limit"});
    }
    return plot;
}

} // namespace sojourn
