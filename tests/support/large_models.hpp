#pragma once

#include "core/chain/chain.hpp"

namespace sojourn::test {

struct Unit {
    double fails = 0;
    double mends = 0;
};

/// Independent units. Bit i of a state's number says that unit i is down.
Graph independentUnits(const std::vector<Unit>& units);
/// That state's long-run share, as the product of the units' own.
double productShare(const std::vector<Unit>& units, int state);

/// A line of nodes. Link i joins nodes i and i + 1: it `fails` forwards and `mends` backwards.
Graph lineOf(const std::vector<Unit>& links);

/// A continuous chain without costs that starts in the first node and has failed in the last.
Chain chainOf(Graph graph);

} // namespace sojourn::test
