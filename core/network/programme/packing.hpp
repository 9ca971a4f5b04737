#pragma once

#include "core/network/programme/budget_prices.hpp"

namespace sojourn {

/// A schedule for each asset, within every year's budget.
struct Packing {
    std::vector<int> chosen;
    /// Every other has been ruled out.
    bool provenBest = false;
};

/// From the rounded choices: takes out what overspends and fills what is left. If `thorough`, it then anneals the
/// choices of the assets that are nearly indifferent at the prices, and for a few assets searches all by branch and
/// bound. The work is counted in moves, never in time, so the same input gives the same programme.
Packing pack(const Options& options, const BudgetPrices& prices, bool thorough, const Progress& progress);

} // namespace sojourn
