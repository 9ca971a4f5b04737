#pragma once

#include "core/answer/answer.hpp"
#include "core/answer/figures.hpp"
#include "core/chain/chain.hpp"
#include "core/decide/systems/safety.hpp"

namespace sojourn {

/// The chance of being out of service through a cycle of the long run, with its mean.
Plot sawToothPlot(const Project& project, const Chain& chain, double mean, const Progress& progress = {});
/// The phases as they were entered.
Table phasesTable(const Project& project);

/// "SIL 2", or that it is in no band.
std::string bandInWords(int sil);
/// The band, and the longest test interval that keeps it.
std::vector<Figure> safetyFigures(const Project& project, const Safety& safety);
std::vector<std::string> assumptionsOfSafety(const Project& project);
Answer safetySummary(const Project& project, const Safety& safety, const Progress& progress = {});

} // namespace sojourn
