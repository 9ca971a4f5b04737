#pragma once

#include "core/decide/policy/decision_process.hpp"

namespace sojourn {

/// The policy that the linear programme over state-action frequencies finds for the first criterion.
///
/// With x the time spent under each choice, it minimises Σ loss·x, where each node is left as often
/// as it is entered and Σ x = 1; or, in a process with an end, is left once more than it is entered.
/// The long-run programme says nothing of the nodes that its optimum never visits, so the result is
/// a start for improvePolicy.
Policy policyByProgramme(const DecisionProcess& process, const Progress& progress);

} // namespace sojourn
