#pragma once

#include "core/decide/search/search.hpp"

namespace sojourn {

/// The cheapest values at a dozen limits on unavailability, from the most available to the cheapest of all.
/// They need not be whole numbers, and the search's own objective and limit play no part.
std::vector<Candidate> efficientValues(const Project& project, const Search& search, const Progress& progress);

} // namespace sojourn
