#include "core/chain/steady/iteration.hpp"

#include "core/chain/steady/multilevel.hpp"

#include <algorithm>

namespace sojourn {
namespace {

/// Thrown when multilevelShares has no answer.
struct Missed {};

/// Does the work in doubles, and again in Wide numbers if those left their range.
template <class Work>
auto inEnoughRange(const Work& work) -> std::optional<decltype(work(0.0))> {
    clearRangeFlags();
    try {
        auto result = work(0.0);
        if (!leftRange()) {
            return result;
        }
    } catch (const Missed&) {
        if (!leftRange()) {
            return std::nullopt;
        }
    }
    try {
        return work(Wide());
    } catch (const Missed&) {
        return std::nullopt;
    }
}

template <class Number>
std::vector<Number> sharesOf(Inflows<Number> inflows, const Progress& progress) {
    std::vector<Number> shares = multilevelShares(std::move(inflows), progress);
    if (shares.empty()) {
        throw Missed();
    }
    return shares;
}

/// The expected time in each node before an exit. One more node takes all exits and leads back at the
/// rates `start`; the times are then the long-run shares, divided by that node's.
///
/// Row i of `sources` lists the nodes that lead to i, at `rateOf(i, source, listed rate)`, and
/// `targets` is the same graph turned round.
template <class Number, class RateOf>
std::vector<Number> timeSpent(const Graph& sources, const Graph& targets, const RateOf& rateOf,
                              const std::vector<Number>& exits, const std::vector<Number>& start,
                              const Progress& progress) {
    std::vector<bool> starts(start.size());
    std::transform(start.begin(), start.end(), starts.begin(), [](const Number& chance) { return chance > 0; });
    const std::vector<int> nodes = marked(reachable(targets, std::move(starts)));
    std::vector<Number> times(start.size());
    if (nodes.empty()) {
        return times;
    }
    std::vector<int> position(start.size(), -1);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        position[nodes[i]] = static_cast<int>(i) + 1;
    }
    Inflows<Number> inflows;
    for (const int node : nodes) {
        if (exits[node] > 0) {
            inflows.add(position[node], exits[node]);
        }
    }
    inflows.endRow();
    for (const int node : nodes) {
        if (start[node] > 0) {
            inflows.add(0, start[node]);
        }
        sources.forEachMove(node, [&](int source, double rate) {
            if (position[source] > 0) {
                inflows.add(position[source], rateOf(node, source, rate));
            }
        });
        inflows.endRow();
    }
    if (inflows.first[1] == 0) {
        throw Missed(); // The exits have underflowed.
    }
    const std::vector<Number> shares = sharesOf(std::move(inflows), progress);
    for (const int node : nodes) {
        times[node] = shares[position[node]] / shares[0];
    }
    return times;
}

template <class Number>
std::vector<Number> timeSpentForwards(const Part& part, const Graph& sources, const std::vector<Number>& start,
                                      const Progress& progress) {
    return timeSpent(
        sources, part.graph, [](int, int, double rate) { return Number(rate); },
        std::vector<Number>(part.exits.begin(), part.exits.end()), start, progress);
}

/// With w the time spent from one start in every node, the chain run backwards has the rates
/// w(j)·q(j, i) / w(i) and the exits 1 / w(i). Started at w·r, it spends w·T in each node, where T is
/// the total sought for the rates of earning r.
template <class Number>
std::vector<std::vector<double>> totalsOf(const Part& part, const std::vector<std::vector<double>>& rates,
                                          const Progress& progress) {
    const int size = part.graph.size();
    const Graph sources = reversed(part.graph);
    const std::vector<Number> spent =
        timeSpentForwards(part, sources, std::vector<Number>(size, 1), progress.part(0, 0.4));
    std::vector<Number> exits(size);
    std::transform(spent.begin(), spent.end(), exits.begin(), [](const Number& time) { return 1 / time; });
    const auto backwards = [&](int node, int source, double rate) { return spent[node] * rate / spent[source]; };

    std::vector<std::vector<double>> totals(rates.size(), std::vector<double>(size));
    for (std::size_t list = 0; list < rates.size(); ++list) {
        if (list > 0 && rates[list] == rates[list - 1]) {
            totals[list] = totals[list - 1];
            continue;
        }
        const double width = 0.6 / static_cast<double>(rates.size());
        const double from = 0.4 + width * static_cast<double>(list);
        for (const double sign : {1.0, -1.0}) {
            std::vector<Number> start(size);
            for (int node = 0; node < size; ++node) {
                start[node] = spent[node] * std::max(0.0, sign * rates[list][node]);
            }
            const std::vector<Number> times =
                timeSpent(part.graph, sources, backwards, exits, start, progress.part(from, from + width));
            for (int node = 0; node < size; ++node) {
                totals[list][node] += sign * static_cast<double>(times[node] / spent[node]);
            }
        }
    }
    return totals;
}

} // namespace

std::optional<std::vector<double>> iteratedShares(const Graph& graph, const Progress& progress) {
    const Graph sources = reversed(graph);
    return inEnoughRange([&]<class Number>(Number) {
        Inflows<Number> inflows;
        for (int node = 0; node < graph.size(); ++node) {
            sources.forEachMove(node, [&](int source, double rate) {
                if (source != node) {
                    inflows.add(source, rate);
                }
            });
            inflows.endRow();
        }
        const std::vector<Number> shares = sharesOf(std::move(inflows), progress);
        return std::vector<double>(shares.begin(), shares.end());
    });
}

std::optional<std::vector<std::vector<double>>>
iteratedTotals(const Part& part, const std::vector<std::vector<double>>& rates, const Progress& progress) {
    return inEnoughRange([&]<class Number>(Number) { return totalsOf<Number>(part, rates, progress); });
}

std::optional<std::vector<Wide>> iteratedTimeSpent(const Part& part, std::span<const double> start,
                                                   const Progress& progress) {
    const Graph sources = reversed(part.graph);
    return inEnoughRange([&]<class Number>(Number) {
        const std::vector<Number> times =
            timeSpentForwards(part, sources, std::vector<Number>(start.begin(), start.end()), progress);
        return std::vector<Wide>(times.begin(), times.end());
    });
}

} // namespace sojourn
