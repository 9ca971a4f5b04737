#pragma once

#include "core/numerics/graph.hpp"

namespace sojourn {

/// The communicating classes along edges of positive rate.
struct Classes {
    int count = 0;
    /// Each node's class. Edges lead only to the same class or to one with a lower number.
    std::vector<int> of;
    /// The classes that are never left, and their nodes, both in the order of the nodes.
    std::vector<std::vector<int>> closed;
};

Classes findClasses(const Graph& graph);

} // namespace sojourn
