#pragma once

#include "core/maintain/rules.hpp"

namespace sojourn {

/// All that rules of inspection depend on, but for the wear. Times are in `unit`.
struct RulesProblem {
    /// What is settled already, as in a Rule.
    struct Fixed {
        std::optional<int> action;
        std::optional<double> interval;
    };

    std::vector<std::string> grades;
    TimeUnit unit = TimeUnit::Year;
    PlanPrices prices;
    /// The times between inspections to try, rising.
    std::vector<double> intervals;
    /// Otherwise there is one interval, and one grade from which assets are renewed.
    bool perGrade = true;
    /// Empty, or one for each grade.
    std::vector<Fixed> fixed;
    std::optional<double> firstInterval;
    std::optional<double> maxFailureRate;
    std::optional<Practice> present;

    /// The intervals, with those that are fixed or present. A PlanWear must be made for these.
    [[nodiscard]] std::vector<double> times() const;
    [[nodiscard]] std::string actionName(int action) const;
};

struct PricedRules {
    Rules rules;
    RulesOutcome outcome;
};

struct RulesPlan {
    /// The cost at each of the problem's intervals, when one rule has that and the others stay. −1 is the first
    /// interval.
    struct Curve {
        int grade = -1;
        std::vector<double> costs;
        /// The intervals next to its own that cost within 1 % of the plan.
        Range nearBest;
    };

    RulesProblem problem;
    std::vector<double> times;
    PricedRules best;
    /// The grades that an inspection can find.
    std::vector<int> found;
    /// The best with one interval; nothing if none keeps to the limit on failures.
    std::optional<PricedRules> simple;
    Practice simplePractice;
    std::vector<PlanCurve> simpleCurves;
    std::optional<PricedRules> present;
    RulesOutcome runToFailure;
    /// The best cost if nothing were misread, where something is; and if no rule were fixed, where one is.
    std::optional<double> sureInspections;
    std::optional<double> unfixed;
    std::vector<Curve> curves;
    /// The rate of discount; 0 without interest.
    double discount = 0;
    std::vector<std::string> warnings;

    /// Until the next inspection, after a grade was found and its rule followed.
    [[nodiscard]] double intervalAfter(int grade) const;
    [[nodiscard]] bool inspectionPays() const;
};

/// Improves one rule at a time, and then two, from the best simple plans and from each treatment. At constant rates
/// with sure grades that is policy iteration, and exact. A limit on failures is met by a price on them. Throws an Error
/// for a price that cannot be, or a limit that no rules keep.
RulesPlan bestRules(RulesProblem problem, const PlanWear& wear, const Progress& progress = {});

/// How the plan fares under laws drawn from the doubt of a fit.
struct PlanDoubt {
    int draws = 0;
    /// Of its cost: the middle 90 %.
    Range cost;
    /// The share of draws in which it costs no more than each; undefined where there is nothing to compare.
    double beatsPresent = undefined;
    double beatsSimple = undefined;
    double beatsRunToFailure = undefined;
};

/// `centre` is the fitted law, made as the draws were. They count only by how they differ from it.
PlanDoubt doubtOf(const RulesPlan& plan, const PlanWear& centre, std::span<const PlanWear> draws,
                  const Progress& progress = {});

} // namespace sojourn
