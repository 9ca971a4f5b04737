#pragma once

#include "core/answer/answer.hpp"
#include "core/chain/steady/solution.hpp"

namespace sojourn {

/// What the practice costs, how available the asset is and how often it fails, as far as those apply.
std::string solutionSentence(const Project& project, const Solution& solution);

Table figuresTable(const Project& project, const Solution& solution);
/// Cost and unavailability by cause.
Table causesTable(const Project& project, const Solution& solution);
/// Shares and times to failure, state by state.
Table statesTable(const Project& project, const Solution& solution);

/// The sentence and those tables.
Answer solutionAnswer(const Project& project, const Solution& solution);

} // namespace sojourn
