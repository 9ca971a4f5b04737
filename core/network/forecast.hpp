#pragma once

#include "core/base/progress.hpp"
#include "core/decide/policy/decisions.hpp"
#include "core/numerics/matrix.hpp"
#include "core/wear/asset_state.hpp"

namespace sojourn {

/// Wear that changes from step to step, as it does when assets age or are of several kinds. The fleet is divided into
/// cohorts, each with chances of its own: first those never treated, then those treated at about the same time.
struct Cohorts {
    /// wear[step][cohort]: the chances from grade to grade in that step. A cohort is listed from the step that can
    /// first fill it.
    std::vector<std::vector<Matrix>> wear;
    /// joined[step][grade]: the cohort of an asset that a treatment brings to this grade in this step.
    std::vector<std::vector<int>> joined;
    /// For each of the model's choices; nothing for one that leaves the asset alone.
    std::vector<std::optional<TreatmentEffect::Outcome>> treatments;
};

/// Assets that follow one model in steps.
struct Fleet {
    /// For each state, now.
    std::vector<double> counts;
    int steps = 1;
    /// If there are any, they take the place of the model's own chances.
    std::shared_ptr<const Cohorts> cohorts;

    [[nodiscard]] double size() const;
    /// That can hold assets when the step begins.
    [[nodiscard]] int cohortsAt(int step) const {
        return cohorts && step > 0 ? static_cast<int>(cohorts->wear[step - 1].size()) : 1;
    }
};

/// All counts are expected values.
struct ForecastStep {
    /// For each of the model's choices, the assets that take it in this step.
    std::vector<double> actions;
    /// The cost of those actions.
    double spend = 0;
    /// After the step.
    std::vector<double> states;
    double failed = 0;
};

struct Forecast {
    std::vector<ForecastStep> steps;
    double spend = 0;
    double failedSteps = 0;
};

/// These throw an Error for a model in continuous time, or a fleet that cannot be.
Forecast forecastUnder(const Decisions& decisions, const Policy& policy, const Fleet& fleet,
                       const Progress& progress = {});
/// The same when only a share of the working assets is inspected in each step, and the others are left alone.
Forecast forecastWithInspections(const Decisions& decisions, const Policy& policy, const Fleet& fleet, double inspected,
                                 const Progress& progress = {});
/// The fewest failed steps with at most this spend in each, and of those plans the cheapest. The budget may be
/// infinite. A refusal names the first step that cannot be paid for.
Forecast bestForBudget(const Decisions& decisions, const Fleet& fleet, double budget, const Progress& progress = {});
/// The least spend with at most this share failed after each step. A refusal names the first step that misses it.
Forecast cheapestForTarget(const Decisions& decisions, const Fleet& fleet, double share, const Progress& progress = {});

/// The fewest failed steps for each budget; undefined for one that is too small for any plan.
std::vector<double> failedStepsByBudget(const Decisions& decisions, const Fleet& fleet, std::span<const double> budgets,
                                        const Progress& progress = {});

/// A round budget that prevents about nine tenths of the failed steps that money can prevent.
double sensibleBudget(const Decisions& decisions, const Fleet& fleet, const Progress& progress = {});

/// "year" if a step lasts one, otherwise "step".
std::string stepName(const Decisions& decisions);

} // namespace sojourn
