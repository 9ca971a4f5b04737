#pragma once

#include "core/maintain/best_rules.hpp"
#include <map>

namespace sojourn {

/// A local search among rules, which prices none twice. It keeps references to its arguments.
class RulesSearch {
public:
    RulesSearch(const RulesProblem& problem, const PlanWear& wear, const Progress& progress);

    [[nodiscard]] int positionOf(double time) const;
    [[nodiscard]] Rules rulesOf(const Practice& practice) const;
    /// The grades that an inspection can find.
    [[nodiscard]] const std::vector<int>& found() const { return found_; }

    const RulesOutcome& outcomeOf(const Rules& rules);
    [[nodiscard]] bool allows(const RulesOutcome& outcome) const {
        return !problem_.maxFailureRate || outcome.failureRate <= *problem_.maxFailureRate;
    }

    /// The best of what the starts lead to. It is past the limit on failures only if nothing found is within it.
    Rules best(std::span<const Rules> starts, bool withFixed);

private:
    /// How far past the limit, then the cost.
    using Standing = std::pair<double, double>;

    Standing standingOf(const Rules& rules);
    bool take(Rules& rules, const Rules& other);
    [[nodiscard]] std::vector<int> actionsFor(int grade) const;
    [[nodiscard]] bool intervalIsFree(const Rules& rules, int grade) const;
    [[nodiscard]] Rules settled(Rules rules) const;
    bool improveRule(Rules& rules, int grade);
    bool improvePairs(Rules& rules);
    Rules descend(Rules rules);
    Rules withinLimit(Rules cheapest);

    const RulesProblem& problem_;
    const Progress& progress_;
    RulesPricer pricer_;
    std::vector<double> times_;
    /// The positions of the intervals to try.
    std::vector<int> tried_;
    std::vector<int> found_;
    /// Where pricing is dear, intervals are first tried this far apart.
    int stride_;
    bool withFixed_ = false;
    /// What a failure counts for besides its cost. Without it, the limit itself decides.
    std::optional<double> failurePrice_;
    std::map<Rules, RulesOutcome> known_;
};

} // namespace sojourn
