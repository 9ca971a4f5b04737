#pragma once

#include "core/fit/inspections/law_comparison.hpp"
#include "core/project/settings/records/records_settings.hpp"

#include <mutex>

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

/// The project's options, without the judgements that are still being typed.
LawOptions lawOptionsOf(const Project& project);
/// The kind of asset that the project's settings name, as far as the fit still has those covariates.
std::vector<double> assetOf(const Project& project, const LawFit& fit);

/// As historiesOf, but the last reading is remembered. It may be called from any thread.
std::shared_ptr<const Histories> rememberedHistories(const Project& project, const Progress& progress = {});

/// Studies the records that projects keep, and remembers the last comparison, so that a change of
/// law or judgement costs at most one fit. Threads may share one.
class LawStudies {
public:
    /// Throws an Error if the project has no records of inspections, or they cannot be read.
    /// Settings that are still being typed, or are for covariates that have gone, are left out.
    LawStudy of(const Project& project, const Progress& progress = {});

private:
    std::mutex mutex_;
    std::shared_ptr<const Histories> histories_;
    LawOptions options_;
    std::shared_ptr<const LawComparison> comparison_;
};

} // namespace sojourn
