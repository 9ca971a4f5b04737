#include "core/project/changes.hpp"

#include "core/project/settings/records/planning_changes.hpp"
#include <algorithm>
#include <unordered_map>

namespace sojourn {
namespace {

void mergeRules(std::vector<PolicyRule>& rules, const std::vector<PolicyRule>& more) {
    std::unordered_map<std::string, std::size_t> positions;
    for (std::size_t i = 0; i < rules.size(); ++i) {
        positions[rules[i].state] = i;
    }
    for (const PolicyRule& rule : more) {
        const auto [found, isNew] = positions.try_emplace(rule.state, rules.size());
        if (isNew) {
            rules.push_back(rule);
        } else {
            rules[found->second] = rule;
        }
    }
}

/// The action of each state that has any.
std::map<std::string, std::string> actionsTaken(const Model& model) {
    std::map<std::string, std::string> taken;
    for (const Action& action : model.actions) {
        taken.try_emplace(action.state, action.name);
    }
    for (const PolicyRule& rule : model.policy) {
        taken[rule.state] = rule.action;
    }
    return taken;
}

} // namespace

void applyChanges(Project& project, const Changes& changes, const Place& place) {
    for (const NamedValue& setting : changes.set) {
        project.parameters[parameterIndex(project, setting.name, place)].value = setting.value;
    }
    project.model.timers = changes.timers.value_or(project.model.timers);
    mergeRules(project.model.policy, changes.policy);
    applyPlanning(project.sections, changes.planning.get<PlanningChanges>());
}

Project withChanges(Project project, const Changes& changes, const Place& place) {
    applyChanges(project, changes, place);
    return project;
}

Project withScenario(const Project& project, std::string_view name) {
    if (name.empty()) {
        return project;
    }
    const Scenario& scenario = scenarioNamed(project, name);
    return withChanges(project, scenario.changes, Place::scenario(scenario.name));
}

void mergeChanges(Changes& changes, const Changes& more) {
    for (const NamedValue& setting : more.set) {
        if (const auto index = findNamed(changes.set, setting.name)) {
            changes.set[*index] = setting;
        } else {
            changes.set.push_back(setting);
        }
    }
    changes.timers = more.timers ? more.timers : changes.timers;
    mergeRules(changes.policy, more.policy);
    changes.planning.edit<PlanningChanges>(
        [&](PlanningChanges& own) { mergePlanning(own, more.planning.get<PlanningChanges>()); });
}

Changes changesBetween(const Project& from, const Project& to) {
    Changes changes;
    for (const Parameter& parameter : to.parameters) {
        const auto index = findNamed(from.parameters, parameter.name);
        if (index && from.parameters[*index].value != parameter.value) {
            changes.set.push_back({parameter.name, parameter.value});
        }
    }
    if (from.model.timers != to.model.timers) {
        changes.timers = to.model.timers;
    }
    changes.planning.set(planningBetween(from.sections, to.sections));
    const auto before = actionsTaken(from.model);
    for (const auto& [state, action] : actionsTaken(to.model)) {
        if (const auto found = before.find(state); found != before.end() && found->second != action) {
            changes.policy.push_back({state, action});
        }
    }
    return changes;
}

} // namespace sojourn
