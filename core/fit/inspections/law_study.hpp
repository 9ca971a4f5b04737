#pragma once

#include "core/fit/inspections/law_comparison.hpp"
#include "core/project/settings/records/records_settings.hpp"

namespace sojourn {

/// Records, and the law that the settings pick for them: the one named, or else the best, or else a rate per state.
struct LawStudy {
    std::shared_ptr<const Histories> histories;
    /// Null if only the named law was fitted.
    std::shared_ptr<const LawComparison> comparison;
    LawSettings settings;
    /// From the records alone, and with the experts' judgements if there are any.
    LawFit alone;
    LawFit fit;
    /// The values of the covariates that the settings ask for.
    std::vector<double> asset;

    [[nodiscard]] bool judged() const { return !settings.options.judgements.empty(); }
};

/// Without a comparison, one is made only if the settings name no law.
LawStudy studyLaws(std::shared_ptr<const Histories> histories, LawSettings settings, const Progress& progress = {},
                   std::shared_ptr<const LawComparison> comparison = nullptr);

} // namespace sojourn
