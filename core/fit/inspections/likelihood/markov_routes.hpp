#pragma once

#include "core/fit/inspections/likelihood/panel_likelihood.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

/// What the two ways of working out markovLikelihood share.
namespace sojourn::laws {

/// The moves out of the states that an asset may pass between two given states.
struct Route {
    std::vector<GradeMove> moves;
    /// Their positions among the panel's moves.
    std::vector<std::size_t> index;
    int hops = 0;
    /// The asset cannot have moved at all.
    bool still = false;
};

/// A panel whose pairs are grouped by route.
struct RoutedPanel {
    const Panel& panel;
    int fineness;
    /// By from·states + to.
    std::vector<Route> routes;
    /// Sorted so that pairs that share a route and a profile are neighbours, and equal ones merged.
    std::vector<Pair> pairs;

    [[nodiscard]] const Route& route(const Pair& pair) const { return routes[pair.from * panel.states + pair.to]; }
};

/// t^b, and its slope with respect to log b.
struct Raised {
    double value = 0;
    double slope = 0;

    Raised(double logTime, double b) : value(std::exp(b * logTime)), slope(value > 0 ? value * b * logTime : 0) {}
};

/// What the evaluation of a route needs, whatever the law.
class RouteWork {
protected:
    RouteWork(const RoutedPanel& data, const Numbers& numbers, Numbers& gradient)
        : data_(data), panel_(data.panel), numbers_(numbers), gradient_(gradient), vector_(panel_.states) {}

    /// Sets vector_ to what the chances at the end are multiplied by: 1 at the state found or, for an
    /// entry known to the moment, the rates into it.
    void setEnding(const Pair& pair, std::span<const double> rates) {
        const Route& route = data_.route(pair);
        std::fill(vector_.begin(), vector_.end(), 0.0);
        vector_[pair.to] = panel_.endsExactly(pair) ? 0 : 1;
        for (std::size_t i = 0; i < rates.size() && panel_.endsExactly(pair); ++i) {
            vector_[route.moves[i].from] += route.moves[i].to == pair.to ? rates[i] : 0;
        }
    }
    void setStart(const Pair& pair) {
        std::fill(vector_.begin(), vector_.end(), 0.0);
        vector_[pair.from] = 1;
    }
    [[nodiscard]] double ending(std::span<const double> chances) const {
        return std::inner_product(vector_.begin(), vector_.end(), chances.begin(), 0.0);
    }

    const RoutedPanel& data_;
    const Panel& panel_;
    const Numbers& numbers_;
    Numbers& gradient_;
    std::vector<double> vector_;
    std::vector<double> rates_;
    std::vector<double> slopes_;
};

/// Both return the log-likelihood of some of the panel's pairs, and add its gradient.

/// For a law with one exponent, or none. With `ages`, pairs are in ages, so that the exponent counts.
double sumOnSharedClock(const RoutedPanel& data, std::span<const Pair> pairs, bool ages, const Numbers& numbers,
                        Numbers& gradient);
/// For a power law with an exponent for each move.
double sumOnOwnClocks(const RoutedPanel& data, std::span<const Pair> pairs, const Numbers& numbers, Numbers& gradient);

} // namespace sojourn::laws
