#include "core/maintain/inspection_plan.hpp"

#include "core/base/limits.hpp"
#include "core/base/parallel.hpp"
#include "core/base/text.hpp"
#include "core/decide/search/grid.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

void check(const PlanProblem& problem) {
    const PlanCosts& costs = problem.costs;
    for (const auto& [name, stop] :
         {std::pair{"inspection", costs.inspection}, {"renewal", costs.renewal}, {"failure", costs.failure}}) {
        if (!(stop.cost >= 0 && stop.time > 0)) {
            throw Error({}, fmt::format("The {} needs a cost of 0 or more, and a time above 0.", name),
                        "If it takes no time to speak of, give a minute.");
        }
    }
    if (!(problem.present.interval > 0 && problem.present.interval < infinity)) {
        throw Error({}, fmt::format("The present interval is {}.", formatNumber(problem.present.interval)),
                    "Give a time above 0.")
            .mendedBy({"--present-interval"});
    }
}

std::shared_ptr<const Labels> inspectedLabels(const Labels& wear) {
    Labels labels = wear;
    for (std::size_t grade = 0; grade + 1 < wear.states.size(); ++grade) {
        labels.states.push_back(unusedName("Inspected in " + wear.states[grade], labels.states));
        labels.conditionOf.push_back(wear.conditionOf[grade]);
    }
    labels.states.push_back(unusedName("Renewal", wear.states));
    labels.conditionOf.push_back(static_cast<int>(labels.conditions.size()));
    labels.conditions.push_back(labels.states.back());
    labels.timers = {"inspection"};
    return std::make_shared<const Labels>(std::move(labels));
}

PlanCurve curveFor(const PlanProblem& problem, int renewAt, const Progress& progress) {
    PlanCurve curve{renewAt, std::vector<double>(problem.intervals.size())};
    parallelFor(curve.costs.size(), 1000, progress, [&](std::size_t begin, std::size_t end) {
        Chain chain = inspectedChain(problem.wear, problem.costs, {1, renewAt});
        LongRunSeries longRuns(chain, progress.silent());
        for (std::size_t i = begin; i < end; ++i) {
            for (int grade = 0; grade + 1 < problem.wear.size(); ++grade) {
                chain.moves.rate[chain.fixedTimerEdge(grade)] = 1 / problem.intervals[i];
            }
            curve.costs[i] = longRuns.solve().cost(chain).total();
        }
    });
    return curve;
}

void warnOfLimits(InspectionPlan& plan) {
    const bool shortest = plan.best.interval == plan.intervals.front();
    if (std::isinf(plan.runToFailure.life())) {
        plan.warnings.emplace_back("At these rates an asset may never fail, so inspections have little to prevent. "
                                   "Look for a grade that no asset was seen to leave.");
    } else if (plan.intervals.size() > 1 && plan.solution.cost.total() < plan.runToFailure.cost.total() &&
               (shortest || plan.best.interval == plan.intervals.back())) {
        plan.warnings.push_back(
            fmt::format("The best interval is the {} that was tried, so a {} one may cost less. Try {}.",
                        shortest ? "shortest" : "longest", shortest ? "shorter" : "longer",
                        shortest ? "smaller steps" : "longer intervals"));
    }
}

} // namespace

double lifeScale(const Chain& wear) {
    double stays = 0;
    for (int grade = 0; grade < wear.size(); ++grade) {
        stays += wear.moves.leavingRate(grade) > 0 ? 1 / wear.moves.leavingRate(grade) : 0;
    }
    const double life = solve(wear).mttf.front();
    return std::isfinite(life) ? life : std::max(stays, 1.0);
}

std::vector<double> intervalsToTry(const Chain& wear, double present, std::optional<double> shortest,
                                   std::optional<double> longest, std::optional<double> step) {
    return intervalsToTry(longest ? 0 : lifeScale(wear), present, shortest, longest, step);
}

std::vector<double> intervalsToTry(double life, double present, std::optional<double> shortest,
                                   std::optional<double> longest, std::optional<double> step) {
    const double high = longest.value_or(roundEndUp(std::max({life / 3, present, shortest.value_or(0)})));
    const double gap = step.value_or(roundStepUp(high / 40));
    const double low = shortest.value_or(std::min(gap, high));
    if (!(low > 0 && high >= low && gap > 0)) {
        throw Error({},
                    fmt::format("The intervals to try run from {} to {}, in steps of {}.", formatNumber(low),
                                formatNumber(high), formatNumber(gap)),
                    "Start above 0, end no lower than the start, and take steps above 0.")
            .mendedBy({"--intervals"});
    }
    if (!((high - low) / gap < limits::sweepPoints)) {
        throw Error::cannotBeMet(
            {}, fmt::format("That makes more intervals to try than the limit of {}.", formatWhole(limits::sweepPoints)),
            "Take longer steps.")
            .mendedBy({"--intervals"});
    }
    const Steps steps = Steps::between({}, {low, high}, gap);
    std::vector<double> intervals(steps.count);
    for (std::size_t i = 0; i < intervals.size(); ++i) {
        intervals[i] = steps.value(i);
    }
    return intervals;
}

Chain inspectedChain(const Chain& wear, const PlanCosts& costs, const Practice& practice) {
    const int failed = wear.size() - 1;
    const int renewal = 2 * failed + 1;
    Chain chain{.labels = inspectedLabels(*wear.labels),
                .timers = Timers::Fixed,
                .costRate = wear.costRate,
                .rewards = wear.rewards};
    const auto addMove = [&](int to, double rate, int timer) {
        chain.moves.add(to, rate);
        chain.timer.push_back(timer);
    };
    const auto endState = [&](Role role, std::optional<Stay> stay, double cost) {
        chain.moves.endRow();
        chain.roles.push_back(role);
        chain.stays.push_back(stay);
        chain.entryCost.push_back(cost);
    };
    const auto addStop = [&](Role role, const Stop& stop, int next) {
        addMove(next, 1 / stop.time, -1);
        endState(role, Stay{Distribution::Exponential, stop.time}, stop.cost);
    };
    for (int grade = 0; grade < failed; ++grade) {
        wear.moves.forEachMove(grade, [&](int to, double rate) { addMove(to, rate, -1); });
        addMove(failed + 1 + grade, 1 / practice.interval, 0);
        endState(Role::Operating, std::nullopt, wear.entryCost[grade]);
    }
    addStop(Role::Failed, costs.failure, 0);
    for (int grade = 0; grade < failed; ++grade) {
        addStop(Role::Inspection, costs.inspection, grade < practice.renewAt ? grade : renewal);
    }
    addStop(Role::Maintenance, costs.renewal, 0);
    chain.costRate.resize(chain.size());
    for (std::vector<double>& reward : chain.rewards) {
        reward.resize(chain.size());
    }
    return chain;
}

InspectionPlan bestPlan(PlanProblem problem, const Progress& progress) {
    check(problem);
    InspectionPlan plan{std::move(problem)};
    const int failed = plan.wear.size() - 1;
    double least = infinity;
    for (int grade = 1; grade < std::max(failed, 2); ++grade) {
        const PlanCurve& curve = plan.curves.emplace_back(
            curveFor(plan, grade, progress.part((grade - 1.0) / failed, 1.0 * grade / failed)));
        for (std::size_t i = 0; i < curve.costs.size(); ++i) {
            if (curve.costs[i] < least) {
                least = curve.costs[i];
                plan.best = {plan.intervals[i], grade};
            }
        }
    }
    const Chain present = inspectedChain(plan.wear, plan.costs, plan.present);
    plan.presentSolution = solve(present, progress.silent());
    plan.runToFailure = solve(withoutInspections(present), progress.silent());
    plan.solution = solve(inspectedChain(plan.wear, plan.costs, plan.best), progress.silent());
    plan.warnings = plan.solution.warnings;
    warnOfLimits(plan);
    return plan;
}

} // namespace sojourn
