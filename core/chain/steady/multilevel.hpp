#pragma once

#include "core/base/progress.hpp"
#include "core/numerics/wide.hpp"

#include <vector>

namespace sojourn {

/// Rates between nodes, listed under the node that they lead to. `Number` is double or Wide.
template <class Number>
struct Inflows {
    /// The edges into node i are first[i] up to first[i + 1]. None is a loop, and all rates are above 0.
    std::vector<int> first{0};
    std::vector<int> from;
    std::vector<Number> rate;

    [[nodiscard]] int size() const { return static_cast<int>(first.size()) - 1; }
    void add(int source, Number value) {
        from.push_back(source);
        rate.push_back(value);
    }
    void endRow() { first.push_back(static_cast<int>(from.size())); }
};

/// Whether a double has underflowed or overflowed on this thread since the last `clearRangeFlags`.
bool leftRange();
void clearRangeFlags();

/// The long-run shares of nodes that all reach each other, by multilevel aggregation.
///
/// Gauss-Seidel sweeps balance each node with its neighbours. Nodes that exchange much are then
/// merged, and the smaller chain is balanced in the same way, so that slow exchanges between groups
/// converge as fast as quick ones. Nothing is subtracted, so small shares keep their digits.
///
/// The answer is found twice, the second time from a disturbed start. It is empty unless every share
/// agrees to nine digits, and also as soon as doubles leave their range.
template <class Number>
std::vector<Number> multilevelShares(Inflows<Number> inflows, const Progress& progress);

} // namespace sojourn
