#include "core/released/plan.hpp"

#include "core/present/maintain/plan_answer.hpp"
#include "core/present/maintain/plan_json.hpp"
#include "core/study/models/study_models.hpp"

namespace sojourn {
namespace {

Study onModel(const Project& project) {
    return {.written = project, .prefers = WearSource::Model};
}

/// As far as it is shown: its wear has only its names.
InspectionPlan typed(const Plan& plan) {
    return {{{gradeLabels(plan.grades)}, plan.project.timeUnit, {}, plan.present, plan.intervals},
            plan.best,
            plan.presentSolution,
            plan.solution,
            plan.runToFailure,
            plan.curves,
            plan.ageing,
            plan.warnings};
}

} // namespace

Project constantWearOf(const Project& project, const Progress& progress) {
    return constantWearModel(onModel(project), progress);
}

Project planProjectOf(const Project& project, const Progress& progress) {
    const Study study = onModel(project);
    return isPlanProject(project) ? project : planModel(study, planProblemOf(study, progress), progress);
}

Plan findPlan(const Project& project, const Progress& progress) {
    const Study study = onModel(project);
    const InspectionPlan plan = study.plan(progress);
    return {planModel(study, plan, progress.silent()),
            plan.grades(),
            plan.present,
            plan.best,
            plan.presentSolution,
            plan.solution,
            plan.runToFailure,
            plan.intervals,
            plan.curves,
            plan.ageing,
            plan.warnings};
}

Project projectFromPlan(const Plan& plan, bool applied) {
    return withPlanScenarios(plan.project, typed(plan), applied);
}

Estimate simulatedCost(const Project& plan, const Practice& practice, const WearLaw& wear, const Progress& progress) {
    return simulatedPlanCost(wear, planCostsOf(plan), practice, progress);
}

std::string ruleOf(const Plan& plan, const Practice& practice) {
    return ruleOf(typed(plan), practice);
}

Answer planSummary(const Plan& plan, const Progress& progress) {
    return planSummary(typed(plan), plan.project, progress);
}

Answer planAnswer(const Project& project, const Progress& progress) {
    return planAnswer(onModel(project), progress);
}

void writePlan(JsonWriter& json, const Plan& plan) {
    writePlan(json, typed(plan));
}

Table planRows(const Plan& plan) {
    return planRows(typed(plan));
}

} // namespace sojourn
