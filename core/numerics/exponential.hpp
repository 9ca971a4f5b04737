#pragma once

#include "core/base/progress.hpp"
#include "core/numerics/graph.hpp"
#include "core/numerics/matrix.hpp"

namespace sojourn {

/// What becomes of an asset over a length of time, for each node that it starts in.
struct Passage {
    double length = 0;
    /// exp(Q·length): the chance of being in each node at the end.
    Matrix at;
    /// Its integral: the expected time spent in each node.
    Matrix spent;

    /// Over twice the length.
    [[nodiscard]] Passage doubled() const;
};

/// Uniformisation over a short piece, then squaring. Only positive numbers are added, so no chance
/// is negative and tiny ones keep their digits; rows are scaled back to their known sums after each
/// squaring, so that stiff models hold at long times.
Passage passageOver(const Graph& graph, double length, const Progress& progress = {});

/// The highest leaving rate of any node.
double fastestRate(const Graph& graph);

/// Moves a spread over the nodes on by a short `length`, and adds the time spent in each node to `spent`.
/// `rate` is at least the fastest rate; the work grows with rate·length, which should be about 1 or less.
void advanceBriefly(const Graph& graph, double rate, double length, std::span<double> spread, std::span<double> spent);

} // namespace sojourn
