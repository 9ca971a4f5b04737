#pragma once

#include "core/exchange/state_matrix.hpp"

/// PRISM's explicit files. States are named by their numbers, from 0. Every Error gives the line.
namespace sojourn {

/// The bytes of a .tra file: comments, the numbers of states and transitions, then "from to value [action]".
StateMatrix readPrismTransitions(std::string bytes, const Progress& progress = {});
/// The bytes of a .lab file. The state labelled "init" becomes the start.
void readPrismLabels(std::string bytes, StateMatrix& matrix);

} // namespace sojourn
