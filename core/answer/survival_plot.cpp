#include "core/answer/survival_plot.hpp"

#include <fmt/core.h>

#include <cmath>

namespace sojourn {

std::vector<double> evenTimes(double until, bool discrete, int count) {
    const double step = discrete ? std::max(1.0, std::ceil(until / (count - 1))) : until / (count - 1);
    std::vector<double> times;
    for (int i = 0; i < count && i * step < until * (1 - 1e-9); ++i) {
        times.push_back(i * step);
    }
    times.push_back(discrete ? std::ceil(until) : until);
    return times;
}

double lifeHorizon(Life& life) {
    const double time = life.eventualFailure() > 0 ? life.quantile(0.95 * life.eventualFailure()) : 0;
    return time > 0 && std::isfinite(time) ? roundEndUp(time) : 0;
}

Plot survivalPlot(const Wording& wording, double until) {
    Plot plot{"Survival", wording.timeAxis("Time from now"), chanceAxis("Chance of no failure")};
    plot.x.high = until;
    return plot;
}

void markQuantiles(Plot& plot, const RemainingLife& life) {
    for (const std::size_t i : {0, 2, 4}) {
        const double chance = RemainingLife::chances.at(i);
        if (const double time = life.quantiles.at(i); std::isfinite(time)) {
            plot.markers.push_back({Marker::Kind::Note, time, 1 - chance,
                                    fmt::format("{} by {}", formatPercent(chance, 2), formatNumber(time, 3))});
        }
    }
}

Series survivalSeries(Life& life, std::span<const double> times, bool discrete, std::string name, int colour) {
    Series series{.name = std::move(name), .colour = colour, .steps = discrete};
    for (const double time : times) {
        series.add(time, life.survival(time));
    }
    return series;
}

} // namespace sojourn
