#include "core/study/plan.hpp"

#include "core/base/limits.hpp"
#include "core/base/parallel.hpp"
#include "core/base/random.hpp"
#include "core/base/text.hpp"
#include "core/decide/search/scorer.hpp"
#include "core/numerics/confidence.hpp"
#include "core/project/changes.hpp"
#include "core/project/formulas.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/study/project_fits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

/// The usual reading of AIC: a model this far behind has essentially no support.
constexpr double clearLead = 10;

/// The mean life without inspections, or else the sum of the stays that do end.
double lifeScale(const Project& wear) {
    const Chain chain = compile(wear).chain;
    double stays = 0;
    for (int grade = 0; grade < chain.size(); ++grade) {
        stays += chain.moves.leavingRate(grade) > 0 ? 1 / chain.moves.leavingRate(grade) : 0;
    }
    const double life = solve(chain).mttf.front();
    return std::isfinite(life) ? life : std::max(stays, 1.0);
}

std::vector<double> intervalsOf(const Project& plan, double present) {
    const auto& settings = plan.sections.get<PlanSettings>();
    const double longest = settings.longest.value_or(
        roundEndUp(std::max({lifeScale(constantWearOf(plan, {})) / 3, present, settings.shortest.value_or(0)})));
    const double step = settings.step.value_or(roundStepUp(longest / 40));
    const double shortest = settings.shortest.value_or(std::min(step, longest));
    if (shortest <= 0) {
        throw Error({}, fmt::format("The shortest interval is {}.", formatNumber(shortest)), "Start above 0.");
    }
    const Steps steps = Steps::between(plan_names::interval, {shortest, longest}, step);
    std::vector<double> intervals(Grid(plan, {steps}, limits::sweepPoints).size());
    for (std::size_t i = 0; i < intervals.size(); ++i) {
        intervals[i] = steps.value(i);
    }
    return intervals;
}

PlanCurve curveFor(const Plan& plan, int renewAt, const Progress& progress) {
    const Project project = withChanges(plan.project, changesFor(plan.project, {1, renewAt}));
    const std::size_t interval = parameterIndex(project, plan_names::interval);
    const double factor = unitFactor(project, project.parameters[interval]);
    PlanCurve curve{renewAt, std::vector<double>(plan.intervals.size())};
    parallelFor(curve.costs.size(), 1000, progress, [&](std::size_t begin, std::size_t end) {
        Scorer scorer(project, {interval}, {}, progress);
        for (std::size_t i = begin; i < end; ++i) {
            curve.costs[i] = scorer.at(std::array{plan.intervals[i] / factor}).cost;
        }
    });
    return curve;
}

std::optional<AgeingCheck> checkAgeing(const Plan& plan, const Progress& progress) {
    if (!hasInspections(plan.project) || !rememberedHistories(plan.project, progress.silent())->timesAreAges) {
        return std::nullopt;
    }
    const LawStudy study = rememberedStudy(plan.project, progress.part(0, 0.9));
    double constant = infinity;
    for (const LawScore& score : study.comparison->scores) {
        constant = needsAges(score.law) ? constant : std::min(constant, score.aic);
    }
    AgeingCheck check;
    for (const LawScore& score : study.comparison->scores) {
        const double lead = constant - score.aic;
        if (!needsAges(score.law) || !score.sound || !(lead > clearLead)) {
            continue;
        }
        if (lead > check.lead) {
            check.law = score.law;
            check.lead = lead;
        }
        const LawFit& fit = *study.comparison->find(score.law);
        if (score.law == Law::Weibull && fit.states.size() == plan.grades.size() && fit.unit == plan.project.timeUnit) {
            check.weibullCost = simulatedCost(plan.project, plan.best, wearOf(fit, study.asset), progress.part(0.9, 1));
        }
    }
    return check.lead > 0 ? std::optional(check) : std::nullopt;
}

/// One life, on a clock that stops during inspections, so that they fall at whole multiples of the interval.
struct LifeEnd {
    double age = 0;
    double inspections = 0;
    bool failed = true;
};

LifeEnd drawLife(const Chain& wear, const Practice& practice, Random& random) {
    double age = 0;
    for (int grade = 0; wear.roles[grade] != Role::Failed;) {
        const std::optional<Stay>& stay = wear.stays[grade];
        const double leaves =
            stay ? age + stay->first * std::pow(-std::log(random.uniform()), 1 / stay->second) : infinity;
        const double next = std::floor(age / practice.interval) + 1;
        if (grade >= practice.renewAt && next * practice.interval < leaves) {
            return {next * practice.interval, next, false};
        }
        if (!stay) {
            return {infinity};
        }
        age = leaves;
        const int from = grade;
        double left = random.uniform() * wear.moves.leavingRate(from);
        wear.moves.forEachMove(from, [&](int to, double rate) {
            grade = left > 0 ? to : grade;
            left -= rate;
        });
    }
    return {age, std::floor(age / practice.interval), true};
}

} // namespace

bool canPlan(const Project& project) {
    return isPlanProject(project) || (project.sections.get<PlanSettings>().hasCosts() && hasWear(project));
}

Project planProjectOf(const Project& project, const Progress& progress) {
    if (isPlanProject(project)) {
        return project;
    }
    const auto& settings = project.sections.get<PlanSettings>();
    Project wear = constantWearOf(project, progress);
    const std::vector<std::string> grades = gradesOf(wear);
    Practice present{
        .renewAt = static_cast<int>(findNamed(wear.model.states, settings.presentGrade).value_or(grades.size() - 2))};
    if (settings.presentInterval) {
        present.interval = *settings.presentInterval;
    } else {
        present.interval = hasInspections(project) ? usualGap(*rememberedHistories(project, progress.silent()))
                                                   : roundStepUp(lifeScale(wear) / 10);
    }
    if (grades.size() == 2 && settings.presentGrade.empty()) {
        present.renewAt = 1;
    }
    return makePlanProject(std::move(wear), settings, present);
}

Plan findPlan(const Project& project, const Progress& progress) {
    Plan plan{planProjectOf(project, progress.part(0, 0.2))};
    plan.grades = gradesOf(plan.project);
    plan.presentSolution = solve(plan.project, progress.silent());
    plan.present = practiceOf(plan.project);
    plan.intervals = intervalsOf(plan.project, plan.present.interval);
    const int failed = static_cast<int>(plan.grades.size()) - 1;
    double least = infinity;
    for (int grade = 1; grade < std::max(failed, 2); ++grade) {
        const PlanCurve& curve = plan.curves.emplace_back(
            curveFor(plan, grade, progress.part(0.2 + 0.2 * (grade - 1) / failed, 0.2 + 0.2 * grade / failed)));
        for (std::size_t i = 0; i < curve.costs.size(); ++i) {
            if (curve.costs[i] < least) {
                least = curve.costs[i];
                plan.best = {plan.intervals[i], grade};
            }
        }
    }
    plan.solution = solve(withChanges(plan.project, plan.changes()), progress.silent());
    plan.runToFailure = solve(withoutInspections(compile(plan.project).chain), progress.silent());
    plan.warnings = plan.solution.warnings;
    if (std::isinf(plan.runToFailure.life())) {
        plan.warnings.emplace_back("At these rates an asset may never fail, so inspections have little to prevent. "
                                   "Look for a grade that no asset was seen to leave.");
    } else if (plan.intervals.size() > 1 && least < plan.runToFailure.cost.total() &&
               (plan.best.interval == plan.intervals.front() || plan.best.interval == plan.intervals.back())) {
        const bool shortest = plan.best.interval == plan.intervals.front();
        plan.warnings.push_back(fmt::format("The best interval is the {} that was tried, so a {} one may cost less.",
                                            shortest ? "shortest" : "longest", shortest ? "shorter" : "longer"));
    }
    plan.ageing = checkAgeing(plan, progress.part(0.4, 1));
    return plan;
}

Project projectFromPlan(const Plan& plan, bool applied) {
    Project project = applied ? withChanges(plan.project, plan.changes()) : plan.project;
    project.parameters[parameterIndex(project, plan_names::interval)].range =
        Range{std::min(plan.intervals.front(), plan.present.interval),
              std::max(plan.intervals.back(), plan.present.interval)};
    project.scenarios.push_back(
        {unusedName("Present practice", namesOf(project.scenarios)), changesFor(project, plan.present)});
    project.scenarios.push_back({unusedName("Recommended plan", namesOf(project.scenarios)), plan.changes()});
    project.notes += project.notes.empty() ? "" : "\n\n";
    project.notes += "Inspections are on a fixed calendar, with no wear meanwhile. A renewal makes the asset as new. A "
                     "failure is noticed at once, and the asset is replaced.";
    return project;
}

Estimate simulatedCost(const Project& plan, const Practice& practice, const WearLaw& wear, const Progress& progress) {
    constexpr std::size_t lives = 100'000;
    const Formulas values(plan);
    struct Outlay {
        double cost;
        double time;
    };
    const auto outlay = [&](const char* effort) {
        return Outlay{effortCost(plan, effort),
                      values[static_cast<int>(parameterIndex(plan, plan_names::timeOf(effort)))]};
    };
    const Outlay inspection = outlay(plan_names::inspection);
    const std::array endings{outlay(plan_names::renewal), outlay(plan_names::failure)};
    const Chain chain = chainOf(wear, gradesOf(plan));
    std::vector<Outlay> drawn(lives);
    parallelFor(lives, 10'000, progress, [&](std::size_t begin, std::size_t end) {
        for (std::size_t life = begin; life < end; ++life) {
            Random random(1, life);
            const LifeEnd ended = drawLife(chain, practice, random);
            const Outlay& last = endings.at(ended.failed ? 1 : 0);
            drawn[life] = {ended.inspections * inspection.cost + last.cost,
                           ended.age + ended.inspections * inspection.time + last.time};
        }
    });
    Outlay total{0, 0};
    for (const Outlay& life : drawn) {
        total = {total.cost + life.cost, total.time + life.time};
    }
    if (std::isinf(total.time)) {
        return {};
    }
    // The error of a ratio of sums comes from each life's cost less the ratio times its length.
    const double rate = total.cost / total.time;
    double squares = 0;
    for (const Outlay& life : drawn) {
        squares += std::pow(life.cost - rate * life.time, 2);
    }
    const double margin = z95 * std::sqrt(squares) / total.time;
    return {rate, rate - margin, rate + margin};
}

} // namespace sojourn
