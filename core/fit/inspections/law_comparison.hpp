#pragma once

#include "core/fit/inspections/law_fit.hpp"

namespace sojourn {

/// A law's standing, on the pairs of inspections that every law can use.
struct LawScore {
    Law law = Law::Constant;
    double logLikelihood = undefined;
    int freeParameters = 0;
    double aic = undefined;
    /// It converged and all its parameters are determined, so it can be called best.
    bool sound = false;
};

/// A likelihood-ratio test of a law against a richer one that includes it.
struct LawTest {
    Law simpler = Law::Constant;
    Law richer = Law::PerState;
    double statistic = 0;
    int degrees = 0;
    double pValue = undefined;
};

struct LawComparison {
    /// In the order of the laws, each as fitLaw gives it. Those that need ages are absent if the records have none.
    std::vector<LawFit> fits;
    /// One for each fit.
    std::vector<LawScore> scores;
    std::vector<LawTest> tests;
    /// The sound law with the lowest AIC, if any is sound.
    std::optional<Law> best;
    /// The pairs that the scores are for.
    std::size_t pairs = 0;
    std::vector<std::string> warnings;

    /// Null if the law could not be fitted.
    [[nodiscard]] const LawFit* find(Law law) const;
};

/// Fits every law that the records allow. It goes by the records alone, without the options' judgements.
LawComparison compareLaws(const Histories& histories, LawOptions options = {}, const Progress& progress = {});

} // namespace sojourn
