#pragma once

#include "core/decide/search/optimise.hpp"

namespace sojourn {

/// For each best value that sits on a bound: that it does, and for a rate or an interval what that means in practice.
std::vector<std::string> boundNotes(const Project& project, const Search& search, const Optimum& optimum);

} // namespace sojourn
