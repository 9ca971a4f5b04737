#include "core/maintain/rules_search.hpp"

#include <algorithm>
#include <cmath>

namespace sojourn {

namespace {

/// The grade −1 stands for the first interval.
int& intervalOf(Rules& rules, int grade) {
    return grade < 0 ? rules.first : rules.found[grade].interval;
}

} // namespace

RulesSearch::RulesSearch(const RulesProblem& problem, const PlanWear& wear, const Progress& progress)
    : problem_(problem), progress_(progress), pricer_(wear, problem.prices), times_(wear.plain->times()),
      stride_(wear.plain->inService() <= 8 && problem.intervals.size() <= 60
                  ? 1
                  : 1 + static_cast<int>(problem.intervals.size()) / 8) {
    for (const double interval : problem.intervals) {
        tried_.push_back(positionOf(interval));
    }
    for (int grade = 0; grade < wear.read.columns(); ++grade) {
        // A reading of the last grade that is hardly ever wrong needs no rule.
        double chance = 0;
        for (int step = 0; step < wear.plain->inService(); ++step) {
            chance = std::max(chance, wear.read(step, grade));
        }
        if (grade + 1 < wear.read.columns() || chance > 1e-3) {
            found_.push_back(grade);
        }
    }
}

int RulesSearch::positionOf(double time) const {
    return static_cast<int>(std::lower_bound(times_.begin(), times_.end(), time * (1 - 1e-9)) - times_.begin());
}

Rules RulesSearch::rulesOf(const Practice& practice) const {
    Rules rules{{}, positionOf(practice.interval)};
    const int grades = static_cast<int>(problem_.grades.size());
    for (int grade = 0; grade < grades; ++grade) {
        rules.found.push_back(grade < std::min(practice.renewAt, grades - 1) ? Rule{Rule::Leave, rules.first}
                                                                             : Rule{Rule::Renew, 0});
    }
    return rules;
}

const RulesOutcome& RulesSearch::outcomeOf(const Rules& rules) {
    const auto [known, isNew] = known_.try_emplace(rules);
    if (isNew) {
        progress_.check();
        known->second = pricer_.price(rules, problem_.maxFailureRate.has_value());
    }
    return known->second;
}

RulesSearch::Standing RulesSearch::standingOf(const Rules& rules) {
    const RulesOutcome& outcome = outcomeOf(rules);
    if (failurePrice_) {
        return {0, outcome.total() + (*failurePrice_ > 0 ? *failurePrice_ * outcome.failureRate : 0)};
    }
    return {allows(outcome) ? 0 : outcome.failureRate, outcome.total()};
}

bool RulesSearch::take(Rules& rules, const Rules& other) {
    const Standing before = standingOf(rules);
    const Standing after = standingOf(other);
    const bool better = after.first != before.first ? after.first < before.first
                                                    : after.second < before.second - 1e-11 * std::abs(before.second);
    if (better) {
        rules = other;
    }
    return better;
}

std::vector<int> RulesSearch::actionsFor(int grade) const {
    if (grade < 0) {
        return {Rule::Leave};
    }
    if (withFixed_ && !problem_.fixed.empty() && problem_.fixed[grade].action) {
        return {problem_.fixed[grade].action.value_or(0)};
    }
    if (problem_.prices.hiddenFailure && grade + 1 == std::ssize(problem_.grades)) {
        return {Rule::Renew};
    }
    std::vector<int> actions{Rule::Leave, Rule::Renew};
    for (int treatment = 0; treatment < std::ssize(problem_.prices.treatments); ++treatment) {
        if (problem_.prices.treatments[treatment].in(grade) != nullptr) {
            actions.push_back(Rule::FirstTreatment + treatment);
        }
    }
    return actions;
}

bool RulesSearch::intervalIsFree(const Rules& rules, int grade) const {
    if (grade < 0) {
        return !(withFixed_ && problem_.firstInterval);
    }
    return rules.found[grade].action != Rule::Renew &&
           !(withFixed_ && !problem_.fixed.empty() && problem_.fixed[grade].interval);
}

/// With what is fixed put in, and one form for rules that do the same.
Rules RulesSearch::settled(Rules rules) const {
    for (int grade = 0; grade < std::ssize(rules.found); ++grade) {
        Rule& rule = rules.found[grade];
        static const RulesProblem::Fixed none;
        const RulesProblem::Fixed& fixed = withFixed_ && !problem_.fixed.empty() ? problem_.fixed[grade] : none;
        rule.action = fixed.action.value_or(rule.action);
        rule.interval = rule.action == Rule::Renew ? 0
                        : fixed.interval           ? positionOf(*fixed.interval)
                                                   : *std::lower_bound(tried_.begin(), tried_.end() - 1, rule.interval);
    }
    rules.first = withFixed_ && problem_.firstInterval
                      ? positionOf(*problem_.firstInterval)
                      : *std::lower_bound(tried_.begin(), tried_.end() - 1, rules.first);
    return rules;
}

bool RulesSearch::improveRule(Rules& rules, int grade) {
    bool improved = false;
    const int count = static_cast<int>(tried_.size());
    for (const int action : actionsFor(grade)) {
        Rules best = rules;
        if (grade >= 0) {
            best.found[grade].action = action;
        }
        best = settled(std::move(best));
        const auto tryAt = [&](int position) {
            Rules other = best;
            intervalOf(other, grade) = tried_[std::clamp(position, 0, count - 1)];
            return take(best, other);
        };
        for (int position = 0; position < count + stride_ - 1 && intervalIsFree(best, grade); position += stride_) {
            tryAt(position);
        }
        for (int reach = stride_ / 2; reach > 0 && intervalIsFree(best, grade);) {
            const int position = static_cast<int>(
                std::lower_bound(tried_.begin(), tried_.end(), intervalOf(best, grade)) - tried_.begin());
            reach = tryAt(position - reach) || tryAt(position + reach) ? reach : reach / 2;
        }
        improved = take(rules, best) || improved;
    }
    return improved;
}

/// Moves the intervals of two rules at once, as a limit or a ridge may need.
bool RulesSearch::improvePairs(Rules& rules) {
    std::vector<int> free;
    for (int grade = -1; grade < std::ssize(rules.found); ++grade) {
        free.insert(free.end(), intervalIsFree(rules, grade) ? 1 : 0, grade);
    }
    const int reach = problem_.maxFailureRate && !failurePrice_ && free.size() <= 6 ? 4 : 1;
    const auto shift = [&](Rules& changed, int grade, int by) {
        const auto position =
            std::lower_bound(tried_.begin(), tried_.end(), intervalOf(changed, grade)) - tried_.begin();
        intervalOf(changed, grade) = tried_[std::clamp<std::ptrdiff_t>(position + by, 0, std::ssize(tried_) - 1)];
    };
    Rules best = rules;
    for (std::size_t one = 0; one < free.size(); ++one) {
        for (std::size_t two = one + 1; two < std::min(free.size(), one + (free.size() <= 6 ? 6 : 2)); ++two) {
            for (int first = -reach; first <= reach; ++first) {
                for (int second = -reach; second <= reach; ++second) {
                    Rules other = rules;
                    shift(other, free[one], first);
                    shift(other, free[two], second);
                    take(best, other);
                }
            }
        }
    }
    return take(rules, best);
}

Rules RulesSearch::descend(Rules rules) {
    for (bool improved = true; improved;) {
        improved = false;
        for (auto grade = found_.rbegin(); grade != found_.rend(); ++grade) {
            improved = improveRule(rules, *grade) || improved;
        }
        improved = improveRule(rules, -1) || improved || improvePairs(rules);
    }
    return rules;
}

/// Raises a price on failures until the limit is kept, and searches under the limit itself from either side of that.
Rules RulesSearch::withinLimit(Rules cheapest) {
    const double natural =
        std::max(outcomeOf(cheapest).total(), 1e-100) / std::max(outcomeOf(cheapest).failureRate, 1e-100);
    std::vector<Rules> stages{cheapest};
    double low = 1e-3 * natural;
    double high = 1e6 * natural;
    for (int step = 0; step < 12; ++step) {
        failurePrice_ = std::sqrt(low * high);
        const Rules next = descend(stages.back());
        (allows(outcomeOf(next)) ? high : low) = *failurePrice_;
        stages.push_back(next);
    }
    failurePrice_.reset();
    for (const Rules& stage : stages) {
        take(cheapest, descend(stage));
    }
    return cheapest;
}

Rules RulesSearch::best(std::span<const Rules> starts, bool withFixed) {
    withFixed_ = withFixed;
    failurePrice_ = 0;
    Rules best = descend(settled(starts.front()));
    for (const Rules& start : starts.subspan(1)) {
        take(best, descend(settled(start)));
    }
    // A treatment may pay only if several grades take it up together.
    for (int treatment = 0; treatment < std::ssize(problem_.prices.treatments); ++treatment) {
        Rules start = best;
        for (const int grade : found_) {
            if (const std::vector<int> actions = actionsFor(grade);
                grade > 0 && std::count(actions.begin(), actions.end(), Rule::FirstTreatment + treatment) > 0) {
                start.found[grade] = {Rule::FirstTreatment + treatment, start.found.front().interval};
            }
        }
        take(best, descend(settled(start)));
    }
    failurePrice_.reset();
    if (!allows(outcomeOf(best))) {
        best = withinLimit(best);
        take(best, descend(settled(starts.front())));
    }
    return best;
}

} // namespace sojourn
