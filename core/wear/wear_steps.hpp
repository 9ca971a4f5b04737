#pragma once

#include "core/wear/wear_law.hpp"

namespace sojourn {

/// Any law of wear as a Markov chain on steps, whose rates are constant or depend on age. A grade has one step, or
/// several: those that stand for the time spent in it, or finer bands of a measurement. A new asset is at step 0.
struct WearSteps {
    /// Its states are the steps.
    WearLaw chain;
    /// Rising, with no grade left out.
    std::vector<int> gradeOf;

    [[nodiscard]] int count() const { return chain.states; }
    [[nodiscard]] int grades() const { return gradeOf.back() + 1; }
    /// The step at which a grade starts; for the grade after the last, the number of steps.
    [[nodiscard]] int entry(int grade) const;
    [[nodiscard]] int firstFailed() const { return entry(gradeOf.back()); }
    [[nodiscard]] bool ages() const;

    /// Sums chances by step into those by grade.
    [[nodiscard]] std::vector<double> byGrade(std::span<const double> chances) const;

    /// At constant rates: from each step, the mean time to the last grade; infinite unless that is certain.
    [[nodiscard]] std::vector<double> livesLeft() const;
};

/// Gives the steps for an asset with these values of the covariates; none means a typical asset. All assets have the
/// same steps and moves.
using StepsOfAsset = std::function<WearSteps(std::span<const double>)>;

/// The grades themselves or, for Weibull stays, at most so many of the steps of weibull_steps.hpp for each.
StepsOfAsset stepsOfLaws(WearOfAsset wearOf, int mostStepsInGrade = 80);

/// From new to the last grade with no work done; infinite unless that is certain. Under ageing, to about 0.5 %.
double meanLifeOf(const WearLaw& wear);

} // namespace sojourn
