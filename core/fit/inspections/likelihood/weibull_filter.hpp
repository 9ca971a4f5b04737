#pragma once

#include "core/fit/inspections/likelihood/panel_likelihood.hpp"

namespace sojourn::laws {

/// An unbroken run of pairs, and how many assets have just that one.
struct History {
    std::span<const Pair> pairs;
    int weight = 0;
};

/// A panel as the Weibull law sees it.
struct WeibullPanel {
    const Panel& panel;
    Pattern pattern;
    int fineness;
    /// For each state, the positions of its moves among the panel's.
    std::vector<std::vector<std::size_t>> exits;
    std::vector<History> histories;
    /// The mean time between inspections, counting that from new to the first.
    double typicalWindow = 0;
};

/// Returns the log-likelihood of some of the panel's histories, and adds its gradient.
double sumOfHistories(const WeibullPanel& data, std::span<const History> histories, const Numbers& numbers,
                      Numbers& gradient, const Progress& progress);

} // namespace sojourn::laws
