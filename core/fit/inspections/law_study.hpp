#pragma once

#include "core/fit/inspections/law_comparison.hpp"
#include "core/project/settings/records/records_settings.hpp"

namespace sojourn {

/// Records, and the law that the settings pick for them: the one named, or the best model, or that of the lowest AIC.
struct LawStudy {
    std::shared_ptr<const Histories> histories;
    /// Null unless the laws were compared by AIC.
    std::shared_ptr<const LawComparison> comparison;
    LawSettings settings;
    /// From the records alone, and with the experts' judgements if there are any.
    LawFit alone;
    LawFit fit;
    /// The values of the covariates that the settings ask for.
    std::vector<double> asset;

    [[nodiscard]] bool judged() const { return !settings.options.judgements.empty(); }
};

/// Without a comparison, one is made only if the settings need it.
LawStudy studyLaws(std::shared_ptr<const Histories> histories, LawSettings settings, const Progress& progress = {},
                   std::shared_ptr<const LawComparison> comparison = nullptr);

/// The same, given the fit to the records alone.
LawStudy studyOfFit(std::shared_ptr<const Histories> histories, LawSettings settings, LawFit alone,
                    const Progress& progress = {});

} // namespace sojourn
