#pragma once

#include "core/chain/simulate/simulation.hpp"
#include "core/chain/steady/solution.hpp"
#include "core/wear/wear_law.hpp"

/// Periodic inspection with a control limit: inspect on a fixed calendar, with no wear meanwhile; renew to the first
/// grade on finding a given one or worse; notice a failure at once and replace. A practice's cost is the long-run
/// average of a Markov regenerative process (Kulkarni 1995, "Modeling and Analysis of Stochastic Systems", chapter 9).
namespace sojourn {

struct Practice {
    double interval = 1;
    /// The position of the first grade that is renewed. That of the failed one means never.
    int renewAt = 1;
    bool operator==(const Practice&) const = default;
};

/// What something that takes an asset out of service costs, and its mean length.
struct Stop {
    double cost = 0;
    double time = 1;
};

struct PlanCosts {
    Stop inspection;
    Stop renewal;
    Stop failure;
};

/// All that a plan depends on. Times are in `unit`.
struct PlanProblem {
    /// Only wear, at constant rates, from grade to grade until the last, which is failed. Its grades may have costs.
    Chain wear;
    TimeUnit unit = TimeUnit::Year;
    PlanCosts costs;
    Practice present;
    /// The times between inspections to try, rising.
    std::vector<double> intervals;
    /// If not, `present` is only a guess, and nothing may be claimed of it.
    bool presentStated = true;

    [[nodiscard]] const std::vector<std::string>& grades() const { return wear.labels->states; }
};

/// The long-run cost at each interval, when renewal begins at one grade.
struct PlanCurve {
    int renewAt = 0;
    std::vector<double> costs;
};

/// What to say when a law of ageing fits the records clearly better than constant rates.
struct AgeingCheck {
    Law law = Law::Weibull;
    /// How much lower its AIC is.
    double lead = 0;
    /// The plan's long-run cost, simulated with Weibull stays, if those too fit clearly better.
    std::optional<Estimate> weibullCost;
};

struct InspectionPlan : PlanProblem {
    Practice best;
    Solution presentSolution;
    Solution solution;
    /// With no inspections at all.
    Solution runToFailure;
    std::vector<PlanCurve> curves;
    std::optional<AgeingCheck> ageing;
    std::vector<std::string> warnings;
};

/// The mean life without inspections, or else the sum of the stays that do end.
double lifeScale(const Chain& wear);
/// Round intervals that suit the asset's life and the present one, wherever an end or the step is not given.
/// Throws an Error for ends or a step that cannot be.
std::vector<double> intervalsToTry(const Chain& wear, double present, std::optional<double> shortest = {},
                                   std::optional<double> longest = {}, std::optional<double> step = {});

/// The same for a life of this length.
std::vector<double> intervalsToTry(double life, double present, std::optional<double> shortest,
                                   std::optional<double> longest, std::optional<double> step);

/// The asset under a practice: its grades, then an inspection in each that works, then the renewal.
Chain inspectedChain(const Chain& wear, const PlanCosts& costs, const Practice& practice);

/// Tries every interval with every grade between the first and the failed one. Ties go to the shorter interval and the
/// earlier grade. Throws an Error for a cost, time or present interval that cannot be.
InspectionPlan bestPlan(PlanProblem problem, const Progress& progress = {});

/// The long-run cost of a practice under any law: cost over length, of many simulated lives from new to renewed.
/// Undefined if a life may never end.
Estimate simulatedPlanCost(const WearLaw& wear, const PlanCosts& costs, const Practice& practice,
                           const Progress& progress = {});

} // namespace sojourn
