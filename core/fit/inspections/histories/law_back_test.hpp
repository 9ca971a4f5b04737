#pragma once

#include "core/fit/inspections/histories/back_test.hpp"
#include "core/fit/inspections/law_study.hpp"

namespace sojourn {

struct BackTests {
    /// From each asset's history up to the cut alone.
    BackTest plain;
    /// Where records end at an asset's failure: the same, given that it was not found failed meanwhile.
    std::optional<BackTest> givenInService;
    /// To the records up to the cut.
    LawFit fit;
    /// The best model predicts with unrecorded repairs at their recent pace: this many times the fitted rates.
    double paceOfRepairs = 1;

    /// The one to judge the fit by.
    [[nodiscard]] const BackTest& fair() const { return givenInService ? *givenInService : plain; }
};

/// Fits, and chooses, as the settings say on the inspections up to the cut alone, and predicts the later ones.
/// Throws an Error if there are none of either.
BackTests backTest(const Histories& histories, const LawSettings& settings, const Cut& cut,
                   const Progress& progress = {});

} // namespace sojourn
