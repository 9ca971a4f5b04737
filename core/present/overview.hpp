#pragma once

#include "core/base/progress.hpp"
#include "core/present/answer.hpp"

namespace sojourn {

/// What the present practice costs and achieves, by cause and by state, with the survival curve.
Answer overviewAnswer(const Project& project, const Progress& progress = {});

} // namespace sojourn
