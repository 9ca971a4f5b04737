#pragma once

#include "core/base/progress.hpp"
#include "core/present/answer.hpp"

namespace sojourn {

/// The parameters that the project's settings ask for: the chosen one, or by default the inspection rates.
std::vector<std::size_t> sensitivityParameters(const Project& project);

/// Cost with its parts, unavailability and rewards against each of those, the others staying as they are.
Answer sensitivityAnswer(const Project& project, const Progress& progress = {});

} // namespace sojourn
