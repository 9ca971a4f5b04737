#pragma once

#include "core/answer/answer.hpp"
#include "core/base/progress.hpp"

namespace sojourn {

/// From the present condition in the project's settings: the conditions over time, survival,
/// remaining life by grade and age, that of a line, sample futures, and how well the conditions found later were
/// predicted.
Answer predictAnswer(const Project& project, const Progress& progress = {});

} // namespace sojourn
