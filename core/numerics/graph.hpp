#pragma once

#include <span>
#include <vector>

namespace sojourn {

/// Rates between numbered nodes, in compressed rows. A node may have several edges to the same
/// target, edges to itself and edges of rate 0.
struct Graph {
    /// The edges of node i are first[i] up to first[i + 1].
    std::vector<int> first{0};
    std::vector<int> to;
    std::vector<double> rate;

    [[nodiscard]] int size() const { return static_cast<int>(first.size()) - 1; }

    /// Build one row after the other: add its edges, then end it.
    void add(int target, double value) {
        to.push_back(target);
        rate.push_back(value);
    }
    void endRow() { first.push_back(static_cast<int>(to.size())); }
    void clear();

    /// Calls `visit(target, rate)` for each edge of the node whose rate is above 0.
    template <class Visit>
    void forEachMove(int node, const Visit& visit) const {
        for (int edge = first[node]; edge < first[node + 1]; ++edge) {
            if (rate[edge] > 0) {
                visit(to[edge], rate[edge]);
            }
        }
    }
    /// The sum of the node's rates, that to itself included.
    [[nodiscard]] double totalRate(int node) const;
    /// The sum of the node's rates to other nodes.
    [[nodiscard]] double leavingRate(int node) const;
};

/// Some nodes of a graph, numbered afresh, without loops or edges of rate 0.
struct Part {
    Graph graph;
    /// Each node's total rate to the nodes left out.
    std::vector<double> exits;
};

/// Cuts parts out of one graph, each in time proportional to its own size.
class PartCutter {
public:
    explicit PartCutter(const Graph& graph) : graph_(graph), position_(graph.size(), -1) {}
    Part cut(std::span<const int> nodes);

private:
    const Graph& graph_;
    std::vector<int> position_;
};

/// Every edge of positive rate, turned round.
Graph reversed(const Graph& graph);

/// The nodes reached from `sources` along edges of positive rate, the sources included.
/// A node in `barriers` (which may be empty) is never entered.
std::vector<bool> reachable(const Graph& graph, std::vector<bool> sources, const std::vector<bool>& barriers = {});
std::vector<bool> reachableFrom(const Graph& graph, int source);

/// The positions that hold `true`.
std::vector<int> marked(const std::vector<bool>& flags);

} // namespace sojourn
