#pragma once

#include "core/network/fleet_model.hpp"

namespace sojourn {

/// How the cohorts of a fleet wear, step by step, when treatments bring assets to the grades in `results`.
///
/// A cohort's chances in a step are those of its assets if they had been left alone since they joined it. That is exact
/// while nothing is treated, or only what has failed is and each step has its own cohort. It is an approximation
/// once earlier treatments have taken some assets out of a working grade, and where a cohort spans several steps.
Cohorts cohortsOf(const Deterioration& deterioration, const FleetState& fleet, std::span<const int> results,
                  double step, int steps, const Progress& progress);

} // namespace sojourn
