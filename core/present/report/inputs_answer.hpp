#pragma once

#include "core/answer/answer.hpp"
#include "core/base/progress.hpp"

namespace sojourn {

/// Every parameter, state, transition and action with its unit, for an auditor.
Answer inputsAnswer(const Project& project, const Progress& progress = {});
/// What the figures take for granted in this project, and its notes.
Answer assumptionsAnswer(const Project& project, const Progress& progress = {});

/// The model drawn, with the long-run shares if the asset is renewed.
Answer diagramAnswer(const Project& project, const Progress& progress = {});

} // namespace sojourn
