#pragma once

#include "core/answer/answer.hpp"
#include "core/fit/inspections/age_bands.hpp"
#include "core/fit/inspections/law_simulation.hpp"
#include "core/study/study.hpp"

#include <iosfwd>

namespace sojourn {

/// The laws compared, if they were, then the chosen one's parameters and stays, and the effect of any judgements.
Answer whichLawAnswer(const LawStudy& study);

/// Observed against expected grades by age.
Answer agreementAnswer(const LawFit& fit, const Histories& histories, std::span<const AgeBand> bands);
/// That, then the life of a new asset under each law: survival, density, cumulative intensity and quantiles.
Answer doesItFitAnswer(const LawStudy& study, const Progress& progress = {});

Answer refitsAnswer(const LawFit& fit, const Refits& refits);
/// As many as the settings ask for.
Refits refitsOf(const LawStudy& study, const Progress& progress = {});
/// The first of the sets of records that those refit, as CSV with one inspection a row.
void writeSimulatedRecords(std::ostream& out, const LawStudy& study, const Progress& progress = {});

/// For a project without records of inspections.
Answer noInspectionsAnswer();
/// The best model, or else the chosen law with the comparison of them all.
std::shared_ptr<const LawStudy> lawsToShow(const Study& study, const Progress& progress = {});

/// How the study's assets wear, with the verdict and charts of its back-test.
Answer wearAnswer(const Study& study, const Progress& progress = {});

/// All of the above for the records that a project keeps, as one chapter.
Answer ageingChapter(const Study& source, const Progress& progress = {});

} // namespace sojourn
