#pragma once

#include "core/decide/search.hpp"

namespace sojourn {

/// The values that no others beat on both cost and unavailability, from the most available to the
/// cheapest. Among whole numbers these are all of them; otherwise, the cheapest at a dozen limits.
/// The search's own objective and limit play no part.
std::vector<Candidate> efficientValues(const Project& project, Search search, const Progress& progress);

} // namespace sojourn
