#pragma once

#include "core/decide/search/optimise.hpp"

namespace sojourn {

/// For each best value that sits on a bound: that it does, and for a rate or an interval what that means in practice.
std::vector<std::string> boundNotes(const Project& project, const Search& search, const Optimum& optimum);

/// A rate as an interval that a calendar can hold: whole months where it is that, and days below two months.
std::string paceInWords(const Project& project, const Parameter& parameter, double rate);

} // namespace sojourn
