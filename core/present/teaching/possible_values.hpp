#pragma once

#include "core/project/project.hpp"

#include <functional>

namespace sojourn {

/// Where a slider stops on its way from the notch `from` to the notch `to`: there, or at the last notch at which the
/// model is possible. Nothing stops it in a model that is impossible already, or too large to check at every move.
int lastPossibleNotch(const Project& project, std::size_t parameter, int from, int to,
                      const std::function<double(int)>& valueAt);

} // namespace sojourn
