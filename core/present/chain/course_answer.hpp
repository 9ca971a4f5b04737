#pragma once

#include "core/answer/answer.hpp"
#include "core/base/progress.hpp"

namespace sojourn {

/// From the start: the time to settle, each state's chance and the availability over time, and the matrix at one time.
Answer courseAnswer(const Project& project, const Progress& progress = {});

} // namespace sojourn
