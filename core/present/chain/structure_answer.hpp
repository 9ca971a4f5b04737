#pragma once

#include "core/answer/answer.hpp"
#include "core/base/progress.hpp"

namespace sojourn {

/// The two states of the passage time in the project's settings: by default its start and its first failed state.
std::pair<std::size_t, std::size_t> passageStates(const Project& project);

/// The chain's structure in plain words, shares of time beside shares of entries, and mean passage times.
Answer structureAnswer(const Project& project, const Progress& progress = {});

/// That, the course over time and, if the settings name a step, the conversion to steps.
Answer analyseAnswer(const Project& project, const Progress& progress = {});

/// A system, or a model with phases, has no one matrix to analyse. The second throws an Error that says so.
bool canAnalyse(const Project& project);
void checkCanAnalyse(const Project& project);

} // namespace sojourn
