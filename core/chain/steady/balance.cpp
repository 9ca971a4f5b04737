#include "core/chain/steady/balance.hpp"

#include "core/base/error.hpp"
#include "core/chain/steady/elimination.hpp"
#include "core/chain/steady/iteration.hpp"

#include <algorithm>
#include <optional>

namespace sojourn {
namespace {

/// The most nodes at one distance from the first. Elimination ends in a full matrix of about this size.
std::size_t widestFront(const Graph& graph) {
    std::vector<bool> seen(graph.size());
    std::size_t widest = 0;
    std::vector<int> front;
    std::vector<int> next;
    for (int seed = 0; seed < graph.size(); ++seed) {
        front.assign(seen[seed] ? 0 : 1, seed);
        seen[seed] = true;
        for (; !front.empty(); front.swap(next)) {
            widest = std::max(widest, front.size());
            next.clear();
            for (const int node : front) {
                graph.forEachMove(node, [&](int target, double) {
                    if (!seen[target]) {
                        seen[target] = true;
                        next.push_back(target);
                    }
                });
            }
        }
    }
    return widest;
}

/// Elimination where it is quick. Otherwise iteration, and if that misses, elimination after all if it fits.
template <class Eliminated, class Iterated>
auto solved(const Graph& graph, std::span<const double> exits, const Progress& progress, const Eliminated& eliminated,
            const Iterated& iterated) {
    constexpr int alwaysEliminated = 2000;
    constexpr double quickOperations = 1e10;
    constexpr double mostEntries = 6e7;
    const int last = exits.empty() ? 0 : -1;
    std::optional<Elimination> elimination;
    if (graph.size() <= alwaysEliminated || widestFront(graph) <= alwaysEliminated) {
        elimination.emplace(graph, last);
    }
    if (!elimination || elimination->operations() > quickOperations || elimination->entries() > mostEntries) {
        if (auto result = iterated()) {
            return std::move(*result);
        }
    }
    if (!elimination) {
        elimination.emplace(graph, last);
    }
    if (elimination->entries() > mostEntries) {
        throw Error::cannotBeMet(
            {},
            "The model is too densely linked to be solved directly within the memory limit, and iteration "
            "did not reach nine digits.",
            "Merge states that behave alike, or leave out very short stays.");
    }
    if (!elimination->factor(graph, exits, progress)) {
        throw Error::numerical({}, "Some rates in this model are too small for a computer's numbers.",
                               "Leave out the transitions that practically never happen.");
    }
    return eliminated(*elimination);
}

} // namespace

std::vector<double> balancedShares(const Graph& graph, const Progress& progress) {
    if (graph.size() <= 1) {
        return {1};
    }
    const auto eliminated = [](Elimination& elimination) {
        std::vector<double> shares;
        elimination.shares(shares);
        return shares;
    };
    return solved(graph, {}, progress, eliminated, [&] { return iteratedShares(graph, progress); });
}

std::vector<std::vector<double>> totalsUntilExit(const Part& part, const std::vector<std::vector<double>>& rates,
                                                 const Progress& progress) {
    if (part.graph.size() == 0) {
        return std::vector<std::vector<double>>(rates.size());
    }
    const auto eliminated = [&](const Elimination& elimination) {
        std::vector<std::vector<double>> totals;
        for (std::size_t i = 0; i < rates.size(); ++i) {
            totals.push_back(i > 0 && rates[i] == rates[i - 1] ? totals.back() : elimination.totalsUntilExit(rates[i]));
        }
        return totals;
    };
    return solved(part.graph, part.exits, progress, eliminated, [&] { return iteratedTotals(part, rates, progress); });
}

std::vector<double> exitChances(const Part& part, std::span<const double> start, const Progress& progress) {
    const std::vector<Wide> times = solved(
        part.graph, part.exits, progress,
        [&](const Elimination& elimination) { return elimination.wideTimeSpent(start); },
        [&] { return iteratedTimeSpent(part, start, progress); });
    std::vector<double> chances(times.size());
    for (std::size_t node = 0; node < times.size(); ++node) {
        chances[node] = static_cast<double>(times[node] * part.exits[node]);
    }
    return chances;
}

} // namespace sojourn
