#pragma once

#include "core/decide/policy/decision_process.hpp"

namespace sojourn {

/// The process whose best choices put the first failure off for longest.
///
/// Where failure can be avoided for ever, only the choices that do so are allowed. Where such states
/// can be reached, the loss is the chance of failing first. Elsewhere failure is certain, and the
/// time until it is the gain. In a failed state every choice is as good as another.
DecisionProcess longestLifeProcess(const Decisions& decisions, const Progress& progress);

} // namespace sojourn
