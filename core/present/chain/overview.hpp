#pragma once

#include "core/answer/answer.hpp"
#include "core/base/progress.hpp"

namespace sojourn {

/// What the present practice costs and achieves, by cause and by state, with the survival curve.
Answer overviewAnswer(const Project& project, const Progress& progress = {});

} // namespace sojourn
