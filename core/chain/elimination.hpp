#pragma once

#include "core/base/progress.hpp"
#include "core/chain/graph.hpp"

namespace sojourn {

/// Gaussian elimination on a graph of rates without any subtraction (Grassmann, Taksar and Heyman):
/// a node's total rate is summed from its remaining edges, never taken as a difference. Every
/// result therefore has a small relative error, however small the result is.
///
/// The order and the fill are fixed once, from the graph's shape. Factoring it with other rates
/// then allocates nothing.
class Elimination {
public:
    /// `last` is a node to keep to the end, or -1. This only counts the work; nothing large is allocated.
    Elimination(const Graph& shape, int last);

    /// The numbers that the factors will hold, and the multiplications that `factor` will take.
    [[nodiscard]] double entries() const { return entries_; }
    [[nodiscard]] double operations() const { return operations_; }

    /// `graph` has the same shape as before. `exits` is each node's rate out of the graph, or empty
    /// for none. False if a node before the last has no way on, to an exit or to the last node.
    bool factor(const Graph& graph, std::span<const double> exits, const Progress& progress);

    /// Without exits: each node's long-run share.
    void shares(std::vector<double>& result);
    /// With exits: from each node, the expected total until the exit of something earned at `rates`.
    [[nodiscard]] std::vector<double> totalsUntilExit(std::span<const double> rates) const;
    /// With exits: the expected time in each node, for a start spread as `start`.
    [[nodiscard]] std::vector<double> timeSpent(std::span<const double> start) const;

private:
    template <class Visit>
    void forEachFill(const Visit& visit) const;
    void allocate();

    int size_;
    /// Nodes in the order of elimination, and each node's place in it. All below is by place.
    std::vector<int> order_;
    std::vector<int> place_;
    /// For each place, the earlier ones that it has an edge to or from.
    Graph earlierNeighbours_;
    std::vector<int> parent_;
    double entries_ = 0;
    double operations_ = 0;

    /// Row k of `upper_`: the chances of going on from k to later places.
    /// Row i of `lower_`: the rates from i to each earlier place, at the time that was eliminated.
    Graph upper_;
    Graph lower_;
    std::vector<double> total_;
    std::vector<double> exitChance_;
    std::vector<double> work_;
};

} // namespace sojourn
