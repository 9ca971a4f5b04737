#pragma once

#include "core/study/study.hpp"

namespace sojourn {

/// What more records bring to a network study: the new assets and readings, and how the figures and the plan move.
/// It says why if either cannot be read or fitted.
std::string exportNews(const Study& before, const Study& after, const Progress& progress = {});

} // namespace sojourn
