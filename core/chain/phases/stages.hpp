#pragma once

#include "core/chain/chain.hpp"
#include "core/numerics/matrix.hpp"

namespace sojourn {

/// A chain with phases, as Markov chains over nodes. A state is one node, unless it has a fixed timer or a stay that is
/// not exponential: those are a run of exponential stages with the same mean and, as far as so few allow, spread.
class Stages {
public:
    /// One phase over the nodes.
    struct Part {
        Graph moves;
        /// For each move, its edge in the chain; −1 from stage to stage.
        std::vector<int> edge;
        /// Where each node leads at the end of the phase.
        Matrix jump;
        /// For each node: the cost for a unit of time, entries included, and that of the jump.
        std::vector<double> costFlows;
        std::vector<double> jumpCosts;
    };

    /// Throws an Error if there are more nodes than a full matrix may have.
    explicit Stages(const Chain& chain);

    [[nodiscard]] int size() const { return static_cast<int>(stateOf.size()); }
    /// The spread over the nodes of an asset that has just entered a state, at the start of the cycle.
    [[nodiscard]] std::vector<double> entering(int state) const;
    /// Sums a spread over the nodes by state.
    [[nodiscard]] std::vector<double> byState(std::span<const double> nodes) const;

    std::vector<int> stateOf;
    std::vector<Part> parts;

private:
    std::vector<int> firstNode_;
    std::vector<std::vector<double>> firstEntries_;
};

} // namespace sojourn
