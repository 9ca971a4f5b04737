#pragma once

#include "core/base/random.hpp"
#include "core/wear/asset_state.hpp"
#include "core/wear/grading.hpp"
#include "core/wear/wear_steps.hpp"
#include <memory>

namespace sojourn {

/// How assets wear, whatever the law, and how they are read. Grades count from 0, best first, and the last is failed.
/// Times are in the law's own unit. An object never changes, so threads may share it.
class Deterioration {
public:
    /// `stepsOf` is needed only if the law's own grades and stays do not give the steps.
    explicit Deterioration(WearOfAsset wearOf, Grading grading = {}, StepsOfAsset stepsOf = {});

    [[nodiscard]] Law law() const { return typical_.law; }
    [[nodiscard]] int grades() const { return typical_.states; }
    [[nodiscard]] const Grading& grading() const { return grading_; }

    /// The same wear, read otherwise.
    [[nodiscard]] Deterioration with(Grading grading) const {
        Deterioration other = *this;
        other.grading_ = std::move(grading);
        return other;
    }

    /// No covariates mean a typical asset.
    [[nodiscard]] WearLaw wear(std::span<const double> covariates = {}) const {
        return covariates.empty() ? typical_ : wearOf_(covariates);
    }
    [[nodiscard]] const WearSteps& steps() const { return steps_; }
    [[nodiscard]] WearSteps steps(std::span<const double> covariates) const {
        return covariates.empty() ? steps_ : stepsOf_(covariates);
    }

    /// Whether the grade alone, without age or history, tells what lies ahead.
    [[nodiscard]] bool memoryless() const { return steps_.count() == grades() && !steps_.ages(); }

    /// The band of the grading that a step lies in.
    [[nodiscard]] int bandOf(int step) const { return grading_.fine ? step : steps_.gradeOf[step]; }

    /// The chance that an inspection of an asset at each step (row) gives each grade.
    [[nodiscard]] Matrix gradesRead() const;

    /// Roughly the age at which a typical asset enters a grade: the sum of the mean stays before it that do end.
    [[nodiscard]] double usualAgeAtEntry(int grade) const;

    /// After this much time with no work done. The time is 0 or more.
    [[nodiscard]] AssetState ahead(AssetState asset, double time) const;

    [[nodiscard]] AssetState treated(AssetState asset, const TreatmentEffect& treatment) const;

    /// Joins shares that wear alike, so that there are few.
    void merge(AssetState& asset) const;

private:
    WearOfAsset wearOf_;
    WearLaw typical_;
    StepsOfAsset stepsOf_;
    WearSteps steps_;
    Grading grading_;
};

/// For assets that are all alike.
std::shared_ptr<const Deterioration> makeDeterioration(WearLaw wear, Grading grading = {});

} // namespace sojourn
