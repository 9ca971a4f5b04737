#include "core/study/models/study_models.hpp"

#include "core/base/text.hpp"
#include "core/project/changes.hpp"
#include "core/project/settings/records/fit_source.hpp"
#include "core/project/settings/uncertainty_settings.hpp"
#include "core/study/models/law_project.hpp"
#include "core/study/models/plan_project.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sojourn {
namespace {

void addAction(Project& project, const Choices& choices, int grade, int choice) {
    const std::string& state = project.model.states[grade].name;
    Action action{state, choices.names[choice]};
    if (choice > choices.first[grade]) {
        action.cost = fmt::format("treatment_cost_{}", project.parameters.size() + 1);
        project.parameters.push_back({action.cost.formula(), fmt::format("{} in {}", action.name, state),
                                      ParameterKind::Cost, choices.actionCost[choice]});
    }
    const auto rates = choices.moves.rate.begin();
    const auto likeliest =
        std::max_element(rates + choices.moves.first[choice], rates + choices.moves.first[choice + 1]);
    for (int edge = choices.moves.first[choice]; edge < choices.moves.first[choice + 1]; ++edge) {
        Transition transition =
            Transition::withChance(state, project.model.states[choices.moves.to[edge]].name,
                                   rates + edge == likeliest ? Value("rest") : Value(roundToDigits(rates[edge], 10)));
        transition.action = action.name;
        project.model.transitions.edit().push_back(std::move(transition));
    }
    project.model.actions.edit().push_back(std::move(action));
}

} // namespace

Project constantWearModel(const Study& study, const Progress& progress) {
    Project wear = study.project();
    if (!study.followsRecords() && (isPlanProject(wear) || isConstantWear(wear))) {
        return isPlanProject(wear) ? wearAlone(std::move(wear)) : wear;
    }
    const std::shared_ptr<const LawFit> fit = study.fit(Law::PerState, progress);
    const Project fitted = projectFromFit(*fit, assetOf(wear, *fit));
    wear.timeUnit = fitted.timeUnit;
    wear.notes = fitted.notes;
    wear.parameters = fitted.parameters;
    wear.model = fitted.model;
    wear.scenarios.clear();
    keepFittedRecords(wear, study.written.sections.get<RecordsSettings>());
    wear.sections.edit<UncertaintySettings>([&](UncertaintySettings& settings) {
        settings.correlations = fitted.sections.get<UncertaintySettings>().correlations;
    });
    return wear;
}

Project planModel(const Study& study, const PlanProblem& problem, const Progress& progress) {
    Project project = study.project();
    if (!isPlanProject(project)) {
        return makePlanProject(constantWearModel(study, progress), project.sections.get<PlanSettings>(),
                               problem.present);
    }
    if (!study.followsRecords()) {
        return project;
    }
    return makePlanProject(constantWearModel(study, progress), withoutPlan(project).sections.get<PlanSettings>(),
                           problem.present);
}

Project withPlanScenarios(Project model, const InspectionPlan& plan, bool applied) {
    const Changes recommended = changesFor(model, plan.best);
    Project project = applied ? withChanges(std::move(model), recommended) : std::move(model);
    project.parameters[parameterIndex(project, plan_names::interval)].range =
        Range{std::min(plan.intervals.front(), plan.present.interval),
              std::max(plan.intervals.back(), plan.present.interval)};
    project.scenarios.push_back(
        {unusedName("Present practice", namesOf(project.scenarios)), changesFor(project, plan.present)});
    project.scenarios.push_back({unusedName("Recommended plan", namesOf(project.scenarios)), recommended});
    project.notes += project.notes.empty() ? "" : "\n\n";
    project.notes += "Inspections are on a fixed calendar, with no wear meanwhile. A renewal makes the asset as new. A "
                     "failure is noticed at once, and the asset is replaced.";
    return project;
}

Project modelInYears(const Study& study, const Progress& progress) {
    const Project project = study.project();
    if (project.model.time == TimeKind::Discrete) {
        return project;
    }
    if (!hasWear(project)) {
        throw Error({}, "A forecast goes step by step, and this model is in continuous time.",
                    "Convert it to steps first, or use a model of wear alone.");
    }
    Project wear = constantWearModel(study, progress);
    wear.sections.edit<FleetSettings>(
        [&](FleetSettings& settings) { settings.treatments = treatmentsFor(project, gradesOf(wear)); });
    // The model is for one kind of asset, so the records' other kinds stay out of it.
    Project alone = wear;
    alone.sections.set(RecordsSettings());
    const std::shared_ptr<const FleetModel> yearly =
        Study{.written = alone, .prefers = WearSource::Model}.fleetModel({}, 1, progress.silent());

    Project fleet{
        .title = wear.title,
        .notes =
            "Wear in steps of a year. A treatment takes effect at the start of a year, and that year's wear follows.",
        .currency = wear.currency,
        .timeUnit = wear.timeUnit,
        .calendar = wear.calendar};
    fleet.model.time = TimeKind::Discrete;
    fleet.model.step = yearly->chain.step;
    for (const State& state : wear.model.states) {
        fleet.model.states.edit().push_back({state.name, state.role, state.condition});
    }
    for (int grade = 0; grade < yearly->chain.size(); ++grade) {
        for (int choice = yearly->choices.first[grade]; choice < yearly->choices.first[grade + 1]; ++choice) {
            addAction(fleet, yearly->choices, grade, choice);
        }
        if (yearly->present[grade] > 0) {
            fleet.model.policy.push_back(
                {fleet.model.states[grade].name, yearly->decisions().actionName(grade, yearly->present[grade])});
        }
    }
    fleet.sections.set(project.sections.get<RecordsSettings>());
    fleet.sections.set(wear.sections.get<FitSource>());
    fleet.sections.set(project.sections.get<LawSettings>());
    fleet.sections.set(project.sections.get<PlanSettings>());
    fleet.sections.set(project.sections.get<RankingSettings>());
    fleet.sections.set(project.sections.get<FleetSettings>());
    return fleet;
}

Project apartFromStudy(Project model) {
    model.sections.set(RecordsSettings());
    model.sections.set(FitSource());
    model.sections.set(LawSettings());
    model.sections.set(RankingSettings());
    model.title = model.title.empty() ? "Model" : model.title + ", as a model";
    return model;
}

} // namespace sojourn
