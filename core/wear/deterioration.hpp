#pragma once

#include "core/base/progress.hpp"
#include "core/wear/asset_state.hpp"
#include "core/wear/life_sampler.hpp"
#include "core/wear/outlook.hpp"

#include <memory>

namespace sojourn {

/// How assets wear, whatever the law. Grades count from 0, best first, and the last is failed. Times are in the law's
/// own unit. An object never changes, so threads may share it.
class Deterioration {
public:
    /// So many assets were found in a grade at an age.
    struct Found {
        int grade = 0;
        double age = 0;
        double count = 1;
    };
    /// Gives the covariates of the asset at a position; none means a typical one.
    using CovariatesOf = std::function<std::vector<double>(std::size_t)>;

    explicit Deterioration(WearOfAsset wearOf) : wearOf_(std::move(wearOf)), typical_(wearOf_({})) {}
    Deterioration(const Deterioration&) = delete;
    Deterioration& operator=(const Deterioration&) = delete;
    virtual ~Deterioration() = default;

    [[nodiscard]] Law law() const { return typical_.law; }
    [[nodiscard]] int grades() const { return typical_.states; }
    [[nodiscard]] WearLaw wear(std::span<const double> covariates = {}) const {
        return covariates.empty() ? typical_ : wearOf_(covariates);
    }
    /// Roughly the age at which a typical asset enters a grade: the sum of the mean stays before it that do end.
    [[nodiscard]] double usualAgeAtEntry(int grade) const;

    /// Assets of which only the grade and the age are known, and which were new at age 0.
    [[nodiscard]] virtual AssetState found(std::vector<Found> assets, std::vector<double> covariates) const = 0;
    /// After this much time with no work done. The time is 0 or more.
    [[nodiscard]] virtual AssetState ahead(AssetState asset, double time) const = 0;
    /// Takes in a reading by Bayes' rule, given its chance under each true grade, and returns the chance that it had.
    /// If that is 0, the asset is left as it was.
    double takeReading(AssetState& asset, std::span<const double> likelihood) const;
    [[nodiscard]] AssetState treated(AssetState asset, const TreatmentEffect& treatment) const;
    /// The asset's grade now, then each that it enters until the last or `until`, with the time from now.
    [[nodiscard]] std::vector<Visit> drawLife(const AssetState& asset, double until, Random& random) const;

    /// The chance of failing within a time, and the life left, for many assets in service at once, on all threads.
    /// It agrees with `found` and `ahead`, in microseconds each.
    [[nodiscard]] virtual std::vector<Outlook> outlooks(std::span<const LastSeen> assets,
                                                        const CovariatesOf& covariatesOf, double within,
                                                        const Progress& progress) const = 0;

protected:
    /// For AssetState::merge.
    static constexpr int mostSharesInGrade = 64;

private:
    WearOfAsset wearOf_;
    WearLaw typical_;
};

/// The kind that suits the law's clock.
std::shared_ptr<const Deterioration> makeDeterioration(WearOfAsset wearOf);
/// For assets that are all alike.
std::shared_ptr<const Deterioration> makeDeterioration(WearLaw wear);

} // namespace sojourn
