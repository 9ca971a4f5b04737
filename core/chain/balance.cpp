#include "core/chain/balance.hpp"

#include "core/base/error.hpp"
#include "core/chain/elimination.hpp"

namespace sojourn {
namespace {

Elimination factored(const Graph& graph, std::span<const double> exits, const Progress& progress) {
    constexpr double mostEntries = 6e7;
    Elimination elimination(graph, exits.empty() ? 0 : -1);
    if (elimination.entries() > mostEntries) {
        throw Error({}, "The model's states are too densely linked to be solved within the memory limit.",
                    "Merge states that behave alike.");
    }
    if (!elimination.factor(graph, exits, progress)) {
        throw Error({}, "Some chances in this model are too small for a computer's numbers (below 1e-305).",
                    "Leave out the states that are practically never reached.");
    }
    return elimination;
}

} // namespace

std::vector<double> balancedShares(const Graph& graph, const Progress& progress) {
    std::vector<double> shares{1};
    if (graph.size() > 1) {
        factored(graph, {}, progress).shares(shares);
    }
    return shares;
}

std::vector<std::vector<double>> totalsUntilExit(const Part& part, const std::vector<std::vector<double>>& rates,
                                                 const Progress& progress) {
    std::vector<std::vector<double>> totals(rates.size());
    if (part.graph.size() > 0) {
        const Elimination elimination = factored(part.graph, part.exits, progress);
        for (std::size_t i = 0; i < rates.size(); ++i) {
            totals[i] = elimination.totalsUntilExit(rates[i]);
        }
    }
    return totals;
}

std::vector<double> timeSpentUntilExit(const Part& part, std::span<const double> start, const Progress& progress) {
    return factored(part.graph, part.exits, progress).timeSpent(start);
}

} // namespace sojourn
