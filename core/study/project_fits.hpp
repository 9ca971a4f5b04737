#pragma once

#include "core/study/law_study.hpp"

/// Fits to the inspections that a project keeps. The last ones are remembered, since planning asks
/// for the same fit again at every change of a cost. All of these may be called from any thread.
namespace sojourn {

/// Compares all the laws, as the Ageing page does.
LawStudy rememberedStudy(const Project& project, const Progress& progress);
std::shared_ptr<const LawFit> rememberedFit(const Project& project, Law law, const Progress& progress);
/// That fit as a project, for the kind of asset that the settings name.
Project fittedWear(const Project& project, Law law, const Progress& progress);

/// The median time from one inspection of an asset to its next, to two digits or a whole unit.
double usualGap(const Histories& histories);

} // namespace sojourn
