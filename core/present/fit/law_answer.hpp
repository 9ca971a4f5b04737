#pragma once

#include "core/answer/answer.hpp"
#include "core/fit/inspections/law_comparison.hpp"

namespace sojourn {

/// The law's title as it reads within a sentence.
std::string inSentence(Law law);

/// Each parameter with its interval and, for a shape, exponent or multiplier, the test against 1.
Table lawParametersTable(const LawFit& fit);
/// For an asset with these values of the covariates; none means a typical one.
Table meanStaysTable(const LawFit& fit, std::span<const double> asset = {});
Table pairCountsTable(const LawFit& fit);
/// The mean stays from the records alone beside those with the experts' judgements.
Table judgementsTable(const LawFit& alone, const LawFit& combined, std::span<const Judgement> judgements);

/// What one fit says, with its tables and warnings.
Answer lawFitAnswer(const LawFit& fit, std::span<const double> asset = {});

/// Recommends a law and says why.
std::string recommendation(const LawComparison& comparison);
/// The recommendation, the laws' scores and the tests between them.
Answer lawComparisonAnswer(const LawComparison& comparison);

/// "a rate per grade, with misgrading".
std::string describeFit(const LawFit& fit);

/// "45 years (95 % interval 42 to 48)"; empty unless it is determined.
std::string lifeInWords(const Uncertain& life, TimeUnit unit);

} // namespace sojourn
