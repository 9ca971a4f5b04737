#include "core/chain/compile/compiled_model.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/study.hpp"

#include "core/base/text.hpp"
#include "core/records/histories/history_parts.hpp"
#include "core/study/models/wear_model.hpp"
#include <algorithm>
#include <cmath>
#include <fmt/core.h>

namespace sojourn {
namespace {

/// The usual reading of AIC: a model this far behind has essentially no support.
constexpr double clearLead = 10;

/// As stated, or else the usual gap in the records and the last grade before failure.
Practice presentPractice(const Study& study, const Project& project, const PlanProblem& problem,
                         const Progress& progress) {
    const std::vector<std::string>& grades = problem.grades();
    const int failed = static_cast<int>(grades.size()) - 1;
    if (const std::optional<Practice> stated = statedPractice(project, grades, problem.unit)) {
        return *stated;
    }
    const auto& settings = project.sections.get<PlanSettings>();
    const auto named = std::find(grades.begin(), grades.end(), settings.presentGrade);
    return {settings.presentInterval  ? *settings.presentInterval
            : hasInspections(project) ? usualGap(*study.assets(progress)->histories)
                                      : roundStepUp(lifeScale(problem.wear) / 10),
            named != grades.end() ? static_cast<int>(named - grades.begin()) : std::max(failed - 1, 1)};
}

/// The plan does not use the laws of ageing, so it does not wait for their fits to large records.
LawStudy lawsForCheck(const Study& study, const Progress& progress) {
    constexpr std::size_t mostAssets = 1000;
    const std::shared_ptr<const Histories> histories = study.assets(progress.silent())->histories;
    Study compared = study;
    compared.written.sections.edit<LawSettings>([](LawSettings& settings) { settings.law = Law::PerState; });
    if (histories->assets.size() <= mostAssets) {
        return *compared.laws(progress);
    }
    LawStudy laws = *compared.chosenLaw(progress.silent());
    laws.comparison = std::make_shared<const LawComparison>(
        compareLaws(sampleOf(*histories, mostAssets), laws.settings.options, progress));
    return laws;
}

std::optional<AgeingCheck> checkAgeing(const LawStudy& laws, const InspectionPlan& plan, const Progress& progress) {
    double constant = infinity;
    for (const LawScore& score : laws.comparison->scores) {
        constant = traitsOf(score.law).needsAges() ? constant : std::min(constant, score.aic);
    }
    AgeingCheck check;
    for (const LawScore& score : laws.comparison->scores) {
        const double lead = constant - score.aic;
        if (!traitsOf(score.law).needsAges() || !score.sound || !(lead > clearLead)) {
            continue;
        }
        if (lead > check.lead) {
            check.law = score.law;
            check.lead = lead;
        }
        const LawFit& fit = *laws.comparison->find(score.law);
        if (traitsOf(score.law).semiMarkov() && fit.states.size() == plan.grades().size() && fit.unit == plan.unit) {
            check.weibullCost = simulatedPlanCost(wearOf(fit, laws.asset), plan.costs, plan.best, progress);
        }
    }
    return check.lead > 0 ? std::optional(check) : std::nullopt;
}

/// A plan takes constant rates from a model that has them, and otherwise from the records.
bool plansOnModel(const Study& study) {
    return !study.followsRecords() && (isPlanProject(study.written) || isConstantWear(study.written));
}

std::vector<std::string> warningsOfRates(const Study& study, const Progress& progress) {
    if (plansOnModel(study)) {
        return compile(wearAlone(study.project())).warnings;
    }
    const std::shared_ptr<const LawFit> fit = study.fit(Law::PerState, progress);
    std::vector<std::string> warnings = fit->warnings;
    if (!fit->covariates.empty()) {
        warnings.push_back(fmt::format(
            "This plan is for assets with {}. Other kinds wear at other rates, and may need another plan{}.",
            describeAsset(*fit, assetOf(study.written, *fit)), optionHint("--for")));
    }
    return warnings;
}

} // namespace

PlanCosts stopsOf(const Project& project, TimeUnit unit) {
    if (isPlanProject(project)) {
        PlanCosts costs = planCostsOf(project);
        for (Stop* stop : {&costs.inspection, &costs.renewal, &costs.failure}) {
            stop->time *= project.calendar.factor(project.timeUnit, unit);
        }
        return costs;
    }
    const auto stop = [&](const Effort& effort) {
        return Stop{effort.cost.value_or(undefined), effort.time * project.calendar.factor(effort.unit, unit)};
    };
    const auto& settings = project.sections.get<PlanSettings>();
    return {stop(settings.inspection), stop(settings.renewal), stop(settings.failure)};
}

void checkFailureIsKnown(const Histories& histories, const Project& project) {
    const std::vector<std::string>& grades = histories.states;
    if (std::count(histories.state.begin(), histories.state.end(), std::ssize(grades) - 1) == 0 &&
        project.sections.get<LawSettings>().options.judgements.empty()) {
        throw Error::cannotBeMet(
            {},
            fmt::format("The records show no failure: no asset was ever found in {}. A plan would rest on assets that "
                        "last for ever.",
                        inQuotes(grades.back())),
            fmt::format("Add records of failures, or an expert's judgement of how long an asset stays in {}.",
                        inQuotes(grades[grades.size() - 2])))
            .mendedBy({"--lasts"});
    }
}

bool canPlan(const Project& project) {
    return isPlanProject(project) || (project.sections.get<PlanSettings>().hasCosts() && hasAnyWear(project));
}

std::optional<Practice> statedPractice(const Project& project, const std::vector<std::string>& grades, TimeUnit unit) {
    const int failed = static_cast<int>(grades.size()) - 1;
    if (isPlanProject(project)) {
        const Practice own = practiceOf(project);
        return Practice{own.interval * project.calendar.factor(project.timeUnit, unit), std::min(own.renewAt, failed)};
    }
    const auto& settings = project.sections.get<PlanSettings>();
    const auto named = std::find(grades.begin(), grades.end(), settings.presentGrade);
    if (!settings.presentInterval || named == grades.end()) {
        return std::nullopt;
    }
    return Practice{*settings.presentInterval, static_cast<int>(named - grades.begin())};
}

PlanProblem planProblemOf(const Study& study, const Progress& progress) {
    const Project project = study.project();
    PlanProblem problem;
    if (plansOnModel(study)) {
        problem = {compile(wearAlone(project)).chain, project.timeUnit};
    } else {
        const std::shared_ptr<const LawFit> fit = study.fit(Law::PerState, progress);
        checkFailureIsKnown(*study.assets(progress.silent())->histories, project);
        problem = {chainOf(wearOf(*fit, assetOf(project, *fit)), fit->states), fit->unit};
    }
    const auto& settings = project.sections.get<PlanSettings>();
    problem.costs = stopsOf(project, problem.unit);
    problem.present = presentPractice(study, project, problem, progress.silent());
    problem.presentStated = statedPractice(project, problem.grades(), problem.unit).has_value();
    problem.intervals =
        intervalsToTry(problem.wear, problem.present.interval, settings.shortest, settings.longest, settings.step);
    return problem;
}

InspectionPlan Study::plan(const Progress& progress) const {
    InspectionPlan plan = bestPlan(planProblemOf(*this, progress.part(0, 0.2)), progress.part(0.2, 0.4));
    const std::vector<std::string> warnings = warningsOfRates(*this, progress.silent());
    plan.warnings.insert(plan.warnings.begin(), warnings.begin(), warnings.end());
    if (isPlanProject(written)) {
        const Project own = project();
        const double modelled =
            solve(own, progress.silent()).cost.total() * own.calendar.factor(plan.unit, own.timeUnit);
        if (std::abs(modelled - plan.presentSolution.cost.total()) > 1e-4 * modelled) {
            plan.warnings.emplace_back(
                "The model costs more or less than the present practice does here, because its states were edited or "
                "its rates are not those of the records. The other pages follow the model.");
        }
    }
    if (hasInspections(written) && assets(progress.silent())->histories->timesAreAges) {
        plan.ageing = checkAgeing(lawsForCheck(*this, progress.part(0.4, 0.95)), plan, progress.part(0.95, 1));
    }
    return plan;
}

} // namespace sojourn
