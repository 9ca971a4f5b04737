#include "core/maintain/best_rules.hpp"

#include "core/base/parallel.hpp"
#include "core/base/text.hpp"
#include "core/maintain/rules_search.hpp"
#include <algorithm>
#include <array>
#include <cmath>
#include <fmt/core.h>

namespace sojourn {

namespace {

constexpr std::size_t mostIntervals = 200;

void check(const RulesProblem& problem) {
    const PlanPrices& prices = problem.prices;
    for (const auto& [name, stop] : {std::pair{"inspection", prices.stops.inspection},
                                     {"renewal", prices.stops.renewal},
                                     {"failure", prices.stops.failure}}) {
        if (!(stop.cost >= 0 && stop.time >= 0)) {
            throw Error({}, fmt::format("The {} needs a cost and a time of 0 or more.", name), "Correct it.");
        }
    }
    if (!(prices.downtime >= 0) || !(problem.maxFailureRate.value_or(0) >= 0)) {
        throw Error({}, "The cost of lost output or the limit on failures is below 0.", "Give 0 or more.");
    }
}

RulesOutcome runToFailure(const PlanWear& wear, PlanPrices prices) {
    prices.stops.inspection = {0, 0};
    const int longest = static_cast<int>(wear.plain->times().size()) - 1;
    // Any interval serves for inspections that cost nothing and lead to nothing.
    const int interval = wear.plain->lastAge() > 0 ? 0 : std::min(longest, 3);
    RulesOutcome outcome =
        RulesPricer(wear, prices).price({std::vector<Rule>(wear.read.columns(), {Rule::Leave, interval}), interval});
    outcome.inspections = 0;
    return outcome;
}

/// Returns the best plan for each grade of renewal, the cheapest first.
std::vector<Rules> addSimplePlans(RulesPlan& plan, RulesSearch& search) {
    const RulesProblem& problem = plan.problem;
    const int failed = static_cast<int>(problem.grades.size()) - 1;
    std::vector<std::pair<double, Rules>> leaders;
    for (int grade = 1; grade < std::max(failed + (problem.prices.hiddenFailure ? 1 : 0), 2); ++grade) {
        PlanCurve& curve = plan.simpleCurves.emplace_back(PlanCurve{grade});
        for (const double interval : problem.intervals) {
            const Rules rules = search.rulesOf({interval, grade});
            const RulesOutcome& outcome = search.outcomeOf(rules);
            curve.costs.push_back(outcome.total());
            if (search.allows(outcome) && (!plan.simple || outcome.total() < plan.simple->outcome.total())) {
                plan.simple = {rules, outcome};
                plan.simplePractice = {interval, grade};
            }
        }
        const auto least = std::min_element(curve.costs.begin(), curve.costs.end());
        leaders.emplace_back(*least, search.rulesOf({problem.intervals[least - curve.costs.begin()], grade}));
    }
    std::sort(leaders.begin(), leaders.end());
    std::vector<Rules> starts(plan.simple ? 1 : 0, plan.simple.value_or(PricedRules()).rules);
    for (std::size_t i = 0; i < std::min<std::size_t>(leaders.size(), failed > 8 ? 1 : 3); ++i) {
        starts.push_back(leaders[i].second);
    }
    return starts;
}

void addCurves(RulesPlan& plan, RulesSearch& search) {
    const std::vector<double>& intervals = plan.problem.intervals;
    std::vector<int> grades{-1};
    if (plan.problem.perGrade) {
        std::copy_if(plan.found.begin(), plan.found.end(), std::back_inserter(grades),
                     [&](int grade) { return plan.best.rules.found[grade].action != Rule::Renew; });
    }
    for (const int grade : grades) {
        const double own = grade < 0 ? plan.times[plan.best.rules.first] : plan.intervalAfter(grade);
        RulesPlan::Curve& curve = plan.curves.emplace_back(RulesPlan::Curve{grade, {}, {own, own}});
        std::vector<bool> near;
        for (const double interval : intervals) {
            Rules rules =
                plan.problem.perGrade ? plan.best.rules : search.rulesOf({interval, plan.simplePractice.renewAt});
            (grade < 0 ? rules.first : rules.found[grade].interval) = search.positionOf(interval);
            const RulesOutcome& outcome = search.outcomeOf(rules);
            curve.costs.push_back(outcome.total());
            near.push_back(search.allows(outcome) && outcome.total() <= 1.01 * plan.best.outcome.total());
        }
        const std::ptrdiff_t position = std::lower_bound(intervals.begin(), intervals.end(), own) - intervals.begin();
        for (std::ptrdiff_t i = position; i < std::ssize(near) && near[i]; ++i) {
            curve.nearBest.high = intervals[i];
        }
        for (std::ptrdiff_t i = position - 1; i >= 0 && near[i]; --i) {
            curve.nearBest.low = intervals[i];
        }
    }
}

void warnOfLimits(RulesPlan& plan, const PlanWear& wear) {
    const RulesProblem& problem = plan.problem;
    std::array<std::vector<std::string>, 2> atEnd; // The intervals that are the shortest tried, and the longest.
    for (const RulesPlan::Curve& curve : plan.curves) {
        // An end of the range matters only if the cost is still falling clearly there.
        const std::vector<double>& costs = curve.costs;
        const bool longest = costs.size() > 1 && costs.back() <= plan.best.outcome.total() * (1 + 1e-9) &&
                             costs.end()[-2] > 1.001 * costs.back();
        const bool shortest = costs.size() > 1 && costs.front() <= plan.best.outcome.total() * (1 + 1e-9) &&
                              costs[1] > 1.01 * costs.front();
        if ((longest || shortest) && plan.inspectionPays()) {
            atEnd.at(longest ? 1 : 0)
                .push_back(curve.grade < 0 ? "a new asset" : inQuotes(problem.grades[curve.grade]));
        }
    }
    for (const bool longest : {false, true}) {
        if (const std::vector<std::string>& which = atEnd.at(longest ? 1 : 0); !which.empty()) {
            plan.warnings.push_back(
                fmt::format("The best interval{} is the {} that was tried, so a {} one may cost less.",
                            problem.perGrade ? " for " + listed(which, "and") : "", longest ? "longest" : "shortest",
                            longest ? "longer" : "shorter"));
        }
    }
    if (problem.prices.hiddenFailure && problem.prices.gradeCosts.back() == 0) {
        plan.warnings.push_back(fmt::format(
            "Time in {} costs nothing, so a failure that is never found does no harm. Give that time a cost{}.",
            inQuotes(problem.grades.back()), optionHint("--grade-cost")));
    }
    if (!problem.perGrade && !problem.prices.treatments.empty()) {
        plan.warnings.push_back(
            fmt::format("The treatments are used only by a rule for each grade{}.", optionHint("--per-grade")));
    }
    if (wear.plain->rounding() > 0.02) {
        plan.warnings.push_back(fmt::format("Ages are followed on a lattice, on which some intervals are out by {}. "
                                            "Try longer intervals, in even steps.",
                                            formatPercent(wear.plain->rounding(), 1)));
    }
}

} // namespace

std::vector<double> RulesProblem::times() const {
    std::vector<double> all = intervals;
    for (const Fixed& rule : fixed) {
        all.push_back(rule.interval.value_or(all.front()));
    }
    all.push_back(firstInterval.value_or(all.front()));
    all.push_back(present ? present->interval : all.front());
    if (!std::all_of(all.begin(), all.end(), [](double time) { return time > 0 && time < 1e12; })) {
        throw Error({}, "An interval between inspections is not above 0.", "Give a time above 0.");
    }
    if (intervals.size() > mostIntervals) {
        throw Error::cannotBeMet(
            {},
            fmt::format("That makes {} intervals to try; rules have a limit of {}.", intervals.size(), mostIntervals),
            "Take longer steps.")
            .mendedBy({"--intervals"});
    }
    std::sort(all.begin(), all.end());
    all.erase(std::unique(all.begin(), all.end(), [](double a, double b) { return b - a <= 1e-9 * b; }), all.end());
    return all;
}

std::string RulesProblem::actionName(int action) const {
    return action == Rule::Leave   ? "Leave"
           : action == Rule::Renew ? "Renew"
                                   : prices.treatments[action - Rule::FirstTreatment].name;
}

double RulesPlan::intervalAfter(int grade) const {
    const Rule& rule = best.rules.found[grade];
    return times[rule.action == Rule::Renew ? best.rules.first : rule.interval];
}

bool RulesPlan::inspectionPays() const {
    return best.outcome.total() < runToFailure.total() ||
           runToFailure.failureRate > problem.maxFailureRate.value_or(infinity);
}

RulesPlan bestRules(RulesProblem problem, const PlanWear& wear, const Progress& progress) {
    check(problem);
    RulesPlan plan{std::move(problem), wear.plain->times()};
    const RulesProblem& own = plan.problem;
    plan.discount = wear.discount;
    RulesSearch search(own, wear, progress);
    plan.found = search.found();
    const std::vector<Rules> starts = addSimplePlans(plan, search);
    progress.report(0.3);
    const Rules best = own.perGrade ? search.best(starts, true) : starts.front();
    if (!search.allows(search.outcomeOf(best))) {
        const double lowest =
            search.outcomeOf(own.perGrade ? best : search.rulesOf({own.intervals.front(), 1})).failureRate;
        throw Error::cannotBeMet({},
                                 fmt::format("No plan keeps failures within {} {}. The fewest found are {}.",
                                             formatNumber(own.maxFailureRate.value_or(0)), perUnit(own.unit),
                                             formatNumber(lowest, 3)),
                                 "Raise the limit, or try shorter intervals.")
            .mendedBy({"--max-failure-rate", "--intervals"});
    }
    RulesPricer pricer(wear, own.prices);
    const auto priced = [&](const Rules& rules) { return PricedRules{rules, pricer.price(rules)}; };
    plan.best = priced(best);
    plan.simple = plan.simple ? std::optional(priced(plan.simple->rules)) : std::nullopt;
    plan.present = own.present ? std::optional(priced(search.rulesOf(*own.present))) : std::nullopt;
    plan.runToFailure = runToFailure(wear, own.prices);
    addCurves(plan, search);
    progress.report(0.6);
    if (own.perGrade && (own.firstInterval || std::any_of(own.fixed.begin(), own.fixed.end(), [](const auto& rule) {
                             return rule.action || rule.interval;
                         }))) {
        plan.unfixed = search.outcomeOf(search.best(starts, false)).total();
    }

    PlanWear sure = wear;
    sure.read = Matrix(wear.read.rows(), wear.read.columns());
    for (int step = 0; step < sure.read.rows(); ++step) {
        sure.read(step, wear.plain->steps().gradeOf[step]) = 1;
    }
    if (sure.read != wear.read) {
        RulesPlan other{own};
        RulesSearch sureSearch(other.problem, sure, progress);
        const std::vector<Rules> sureStarts = addSimplePlans(other, sureSearch);
        plan.sureInspections =
            sureSearch.outcomeOf(own.perGrade ? sureSearch.best(sureStarts, true) : sureStarts.front()).total();
    }
    warnOfLimits(plan, wear);
    return plan;
}

PlanDoubt doubtOf(const RulesPlan& plan, const PlanWear& centre, std::span<const PlanWear> draws,
                  const Progress& progress) {
    const auto totalOf = [](const std::optional<PricedRules>& other) {
        return other ? other->outcome.total() : undefined;
    };
    const std::array exact{plan.best.outcome.total(), totalOf(plan.present),
                           plan.problem.perGrade ? totalOf(plan.simple) : undefined, plan.runToFailure.total()};
    std::vector<std::array<double, 4>> costs(draws.size() + 1);
    parallelFor(costs.size(), 1, progress, [&](std::size_t draw, std::size_t) {
        const PlanWear& wear = draw < draws.size() ? draws[draw] : centre;
        RulesPricer pricer(wear, plan.problem.prices);
        const auto price = [&](const std::optional<PricedRules>& other) {
            return other ? pricer.price(other->rules, false).total() : undefined;
        };
        costs[draw] = {price(plan.best), price(plan.present), price(plan.simple),
                       runToFailure(wear, plan.problem.prices).total()};
    });
    std::array<double, 4> wins{};
    std::vector<double> own;
    for (std::size_t draw = 0; draw < draws.size(); ++draw) {
        const auto cost = [&](std::size_t which) {
            return costs[draw].at(which) - costs.back().at(which) + exact.at(which);
        };
        own.push_back(cost(0));
        for (std::size_t which = 1; which < wins.size(); ++which) {
            wins.at(which) += std::isnan(cost(which)) ? undefined : cost(0) <= cost(which) * (1 + 1e-9) ? 1 : 0;
        }
    }
    std::sort(own.begin(), own.end());
    const auto count = static_cast<double>(own.size());
    return {static_cast<int>(own.size()),
            {own[own.size() / 20], own[own.size() - 1 - own.size() / 20]},
            wins[1] / count,
            wins[2] / count,
            wins[3] / count};
}

} // namespace sojourn
