#include "core/study/models/plan_project.hpp"

#include "core/base/text.hpp"
#include "core/project/changes.hpp"
#include "core/project/formulas.hpp"
#include "core/records/histories/inspections.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace sojourn {
namespace {

constexpr const char* leave = "Leave";
constexpr const char* renew = "Renew";

void addEffort(Project& project, State& state, const std::string& name, const Effort& effort) {
    if (!effort.cost || *effort.cost < 0 || effort.time <= 0) {
        throw Error({}, fmt::format("The {} needs a cost of 0 or more, and a time above 0.", name),
                    "If it takes no time to speak of, give a minute.");
    }
    for (const std::string& taken : {plan_names::costOf(name), plan_names::timeOf(name)}) {
        if (findNamed(project.parameters, taken)) {
            throw Error(Place::parameter(taken), "A plan needs this name for a parameter of its own.", "Rename it.");
        }
    }
    project.parameters.push_back(
        {plan_names::costOf(name), capitalised(name) + " cost", ParameterKind::Cost, *effort.cost});
    project.parameters.push_back(
        {plan_names::timeOf(name), capitalised(name) + " time", ParameterKind::Duration, effort.time, effort.unit});
    state.cost = plan_names::costOf(name);
    state.duration = Duration{.first = plan_names::timeOf(name)};
}

} // namespace

bool isPlanProject(const Project& project) {
    const Model& model = project.model;
    const std::size_t grades = gradesOf(project).size();
    if (grades < 2 || model.states.size() != 2 * grades || model.actions.size() != 2 * (grades - 1) ||
        model.time != TimeKind::Continuous || !findNamed(project.parameters, plan_names::interval) ||
        wearHasMemory(project) || !model.phases.empty()) {
        return false;
    }
    for (const char* effort : {plan_names::inspection, plan_names::renewal, plan_names::failure}) {
        if (!findNamed(project.parameters, plan_names::costOf(effort)) ||
            !findNamed(project.parameters, plan_names::timeOf(effort))) {
            return false;
        }
    }
    return std::all_of(model.actions.begin(), model.actions.end(),
                       [](const Action& action) { return action.name == leave || action.name == renew; });
}

bool hasWear(const Project& project) {
    return isPlanProject(project) || isConstantWear(project) || hasInspections(project);
}

bool hasAnyWear(const Project& project) {
    return hasWear(project) || isWearModel(project);
}

Project makePlanProject(Project wear, const PlanSettings& settings, const Practice& practice) {
    Project plan = std::move(wear);
    std::vector<State>& states = plan.model.states.edit();
    std::vector<Transition>& transitions = plan.model.transitions.edit();
    const std::vector<std::string> grades = namesOf(states);
    plan.parameters.push_back(
        {plan_names::interval, "Time between inspections", ParameterKind::Duration, practice.interval});
    State inspecting{.role = Role::Inspection};
    State renewal{.name = unusedName("Renewal", grades), .role = Role::Maintenance};
    addEffort(plan, inspecting, plan_names::inspection, settings.inspection);
    addEffort(plan, renewal, plan_names::renewal, settings.renewal);
    addEffort(plan, states.back(), plan_names::failure, settings.failure);
    for (std::size_t grade = 0; grade + 1 < grades.size(); ++grade) {
        inspecting.name = unusedName("Inspected in " + grades[grade], namesOf(states));
        inspecting.condition = states[grade].condition.empty() ? grades[grade] : states[grade].condition;
        states.push_back(inspecting);
        transitions.push_back(
            Transition::atRate(grades[grade], inspecting.name, fmt::format("1 / {}", plan_names::interval)));
        transitions.back().timer = plan_names::inspection;
        for (const char* action : {leave, renew}) {
            plan.model.actions.edit().push_back({inspecting.name, action});
            transitions.push_back(
                Transition::withChance(inspecting.name, action == leave ? grades[grade] : renewal.name, 1));
            transitions.back().action = action;
        }
    }
    states.push_back(renewal);
    transitions.push_back(Transition::withChance(renewal.name, grades.front(), 1));
    transitions.push_back(Transition::withChance(grades.back(), grades.front(), 1));
    for (State& state : states) {
        state.position.reset();
    }
    plan.model.timers = Timers::Fixed;
    plan.model.start.clear();
    plan.sections.set(settings);
    applyChanges(plan, changesFor(plan, practice));
    return plan;
}

Project withoutPlan(Project plan) {
    const std::vector<double> values = writtenValues(plan);
    const Practice practice = practiceOf(plan);
    plan.sections.edit<PlanSettings>([&](PlanSettings& settings) {
        const auto keep = [&](Effort& effort, const std::string& name) {
            const std::size_t time = parameterIndex(plan, plan_names::timeOf(name));
            effort.cost = values[parameterIndex(plan, plan_names::costOf(name))];
            effort.time = values[time];
            effort.unit = plan.parameters[time].unit.value_or(plan.timeUnit);
        };
        keep(settings.inspection, plan_names::inspection);
        keep(settings.renewal, plan_names::renewal);
        keep(settings.failure, plan_names::failure);
        settings.presentInterval = practice.interval;
        settings.presentGrade = plan.model.states[practice.renewAt].name;
    });
    return wearAlone(std::move(plan));
}

Changes changesFor(const Project& plan, const Practice& practice) {
    const Parameter& interval = plan.parameters[parameterIndex(plan, plan_names::interval)];
    Changes changes{{{interval.name, practice.interval / unitFactor(plan, interval)}}};
    const int grades = static_cast<int>(gradesOf(plan).size());
    for (int grade = 0; grade + 1 < grades; ++grade) {
        changes.policy.push_back({plan.model.states[grades + grade].name, grade < practice.renewAt ? leave : renew});
    }
    return changes;
}

Practice practiceOf(const Project& plan) {
    const int grades = static_cast<int>(gradesOf(plan).size());
    Practice practice{Formulas(plan)[static_cast<int>(parameterIndex(plan, plan_names::interval))], grades - 1};
    for (const PolicyRule& rule : plan.model.policy) {
        if (rule.action == renew) {
            practice.renewAt = std::min(practice.renewAt, static_cast<int>(stateIndex(plan, rule.state)) - grades);
        }
    }
    return practice;
}

double effortCost(const Project& plan, const std::string& effort) {
    return writtenValues(plan)[parameterIndex(plan, plan_names::costOf(effort))];
}

PlanCosts planCostsOf(const Project& plan) {
    const Formulas values(plan);
    const auto stop = [&](const char* effort) {
        return Stop{values[static_cast<int>(parameterIndex(plan, plan_names::costOf(effort)))],
                    values[static_cast<int>(parameterIndex(plan, plan_names::timeOf(effort)))]};
    };
    return {stop(plan_names::inspection), stop(plan_names::renewal), stop(plan_names::failure)};
}

} // namespace sojourn
