#pragma once

#include "core/answer/block_diagram.hpp"
#include "core/base/numbers.hpp"
#include "core/project/project.hpp"

namespace sojourn {

/// A model as states and labelled arrows.
struct Diagram {
    struct Node {
        std::string name;
        Role role = Role::Operating;
        std::optional<Position> position;
        bool start = false;
        /// Its long-run share of time, if that is shown.
        double share = undefined;
    };
    /// All the transitions from one state to another.
    struct Arrow {
        int from = 0;
        int to = 0;
        /// A line for each: a rate as a number, a probability in per cent, after its action if it has one.
        std::string label;
        bool timer = false;
        /// Their positions in the project.
        std::vector<std::size_t> transitions;
    };

    std::vector<Node> nodes;
    std::vector<Arrow> arrows;
    /// Says what the labels mean.
    std::string caption;
    /// For a system, in place of the nodes and arrows.
    std::optional<BlockDiagram> blocks;
};

/// Past this, a drawing helps nobody.
bool fitsDiagram(const Project& project);
/// It works on a model with mistakes: what cannot be evaluated is shown as written, and an arrow to nowhere is left
/// out.
Diagram diagramOf(const Project& project);

} // namespace sojourn
