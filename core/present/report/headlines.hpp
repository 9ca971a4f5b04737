#pragma once

#include "core/present/report/assessment.hpp"

namespace sojourn {

/// These never throw an Error: what stops the records being read or fitted is among the problems.

/// What a network's records hold, without fitting them.
Assessment assessRegister(const Study& study, const Progress& progress = {});
/// The assets now in the last grade and the mean life; with costs, the plan; with a budget, where that leads.
Assessment assessNetwork(const Study& study, const Progress& progress = {});
/// The life that a machine's records give.
Assessment assessMachine(const Study& study, const Progress& progress = {});

} // namespace sojourn
