#pragma once

#include "core/base/progress.hpp"
#include "core/numerics/graph.hpp"
#include "core/numerics/wide.hpp"

#include <optional>

/// The systems of balance.hpp for graphs that elimination would fill in. Each is turned into the long
/// run of a closed chain and given to multilevelShares, and has no value if that misses its accuracy.
namespace sojourn {

std::optional<std::vector<double>> iteratedShares(const Graph& graph, const Progress& progress);
std::optional<std::vector<std::vector<double>>>
iteratedTotals(const Part& part, const std::vector<std::vector<double>>& rates, const Progress& progress);
std::optional<std::vector<Wide>> iteratedTimeSpent(const Part& part, std::span<const double> start,
                                                   const Progress& progress);

} // namespace sojourn
