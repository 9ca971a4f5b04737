#pragma once

#include "core/answer/plot.hpp"
#include "core/decide/search/optimise.hpp"

namespace sojourn {

/// The lowest cost against unavailability within a search's bounds. Each point offers its values.
/// A search among whole numbers must have been made with its trade-off.
/// Nothing if the model has no costs, no downtime or no long run.
std::optional<Plot> costTradeOff(const Project& project, const Search& search, const Optimum& optimum,
                                 const Progress& progress);

} // namespace sojourn
