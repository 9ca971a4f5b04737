#pragma once

#include "core/network/programme/options.hpp"

namespace sojourn {

/// A price on each year's money, at which assets that each choose their cheapest schedule alone about keep to the
/// budgets.
struct BudgetPrices {
    /// In present value, besides the money itself.
    std::vector<double> prices;
    /// No programme changes the cost by less.
    double floor = 0;
    /// A schedule for each asset, rounded from the best programme in which assets may be split. It may overspend a
    /// little.
    std::vector<int> rounded;
};

/// Lagrangian relaxation (Fisher 1981, Management Science 27), maximised by cutting planes within a box that moves
/// (Marsten, Hogan and Blankenship 1975, Operations Research 23), until the floor can rise by no more than `tolerance`
/// of itself. Any prices give a true floor.
BudgetPrices priceBudgets(const Options& options, double tolerance, const Progress& progress);

} // namespace sojourn
