#pragma once

#include "core/answer/diagram.hpp"
#include "core/base/progress.hpp"

namespace sojourn::ui {

/// A position for every node. Graphviz proposes several layouts, and the one that is easiest to
/// read in a landscape frame wins. It may be called from any thread.
std::vector<Position> automaticPositions(const Diagram& diagram, const Progress& progress);

/// Whether it has states and none of them has a position.
bool needsLayout(const Diagram& diagram);
/// Gives the nodes that have no position one: from `automatic` if that has one for each node, else in rows below the
/// others.
void completePositions(Diagram& diagram, const std::vector<Position>& automatic);

} // namespace sojourn::ui
