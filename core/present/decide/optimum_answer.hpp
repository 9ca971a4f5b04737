#pragma once

#include "core/answer/answer.hpp"
#include "core/decide/search/optimise.hpp"

namespace sojourn {

/// The search that the project's settings ask for, with suitable defaults for all that they leave open.
Search searchOf(const Project& project);
/// Whether the search is small enough to run again at every edit.
bool isQuick(const Project& project, const Search& search);

/// The sentence, the notes on bounds, and present beside best.
Answer optimumSummary(const Project& project, const Search& search, const Optimum& optimum,
                      const Progress& progress = {});
/// Runs the project's own search, and adds to that summary the objective around the best values
/// and the trade-off between cost and unavailability.
Answer optimiseAnswer(const Project& project, const Progress& progress = {});

} // namespace sojourn
