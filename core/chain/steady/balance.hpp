#pragma once

#include "core/base/progress.hpp"
#include "core/numerics/graph.hpp"

/// The linear systems that all long-run and passage results come down to. Each chooses its
/// method by the size of the graph, and throws an Error rather than return a doubtful answer.
namespace sojourn {

/// Each node's long-run share, in a graph whose nodes all reach each other.
std::vector<double> balancedShares(const Graph& graph, const Progress& progress);

/// For each list of rates of earning, the expected total from each node until the part is left.
/// Every node must be able to reach an exit.
std::vector<std::vector<double>> totalsUntilExit(const Part& part, const std::vector<std::vector<double>>& rates,
                                                 const Progress& progress);

/// The chance that the part is left from each node, for a start spread as `start`.
std::vector<double> exitChances(const Part& part, std::span<const double> start, const Progress& progress);

} // namespace sojourn
