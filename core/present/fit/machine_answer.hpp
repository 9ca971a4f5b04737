#pragma once

#include "core/answer/answer.hpp"
#include "core/fit/lifetimes/repair_fit.hpp"
#include "core/study/study.hpp"

namespace sojourn {

/// "131 failures and 24 overhauls of 6 machines."
std::string sentenceOn(const WorkOrders& orders);

Answer fitAnswer(const RepairFit& fit);

/// How long a machine lasts: from lifetimes, from work orders, or as it was typed.
Answer machineLifeAnswer(const Study& study, const Progress& progress = {});

} // namespace sojourn
