#include "core/project/editing.hpp"

#include "core/base/text.hpp"
#include "core/project/file/section_list.hpp"
#include "core/project/formula_text.hpp"
#include "core/project/settings/policy_settings.hpp"
#include "core/project/systems/system_inputs.hpp"

#include <fmt/core.h>

#include "core/project/settings/records/planning_changes.hpp"
#include <algorithm>
#include <functional>
#include <limits>
#include <set>
#include <utility>

namespace sojourn {
namespace {

void forEachPolicy(Project& project, const std::function<void(std::vector<PolicyRule>&)>& visit) {
    visit(project.model.policy);
    for (Scenario& scenario : project.scenarios) {
        visit(scenario.changes.policy);
    }
    project.sections.edit<PolicySettings>([&](PolicySettings& settings) { visit(settings.byHand); });
}

/// Gives the item its name, and returns the old one unless another item still has that.
template <class Item>
std::optional<std::string> exchangeName(std::vector<Item>& items, std::size_t index, const std::string& name) {
    std::string old = std::exchange(items[index].name, name);
    return findNamed(items, old) ? std::nullopt : std::optional(old);
}

/// The names that no item has any longer once those at `positions` are gone.
template <class Item>
std::set<std::string> removeNamed(std::vector<Item>& items, const std::vector<std::size_t>& positions) {
    std::set<std::string> gone;
    for (const std::size_t position : positions) {
        gone.insert(items[position].name);
    }
    removeAt(items, positions);
    for (const Item& item : items) {
        gone.erase(item.name);
    }
    return gone;
}

void setKind(Transition& transition, Transition::Kind kind) {
    transition.kind = kind;
    if (kind == Transition::Kind::Probability && transition.exponent) {
        throw Error({},
                    fmt::format("The rate from {} changes with age, and so cannot become a probability.",
                                inQuotes(transition.from)),
                    "Give it a constant rate first.");
    }
}

} // namespace

void forEachValue(Project& project, const std::function<void(Value&)>& visit) {
    const auto visitAll = [&](std::vector<NamedValue>& values) {
        for (NamedValue& named : values) {
            visit(named.value);
        }
    };
    for (Parameter& parameter : project.parameters) {
        visit(parameter.value);
    }
    visit(project.model.step);
    for (State& state : project.model.states.edit()) {
        visit(state.cost);
        visit(state.costRate);
        visitAll(state.rewards);
        visitAll(state.seenAs);
        if (state.duration) {
            visit(state.duration->first);
            visit(state.duration->second);
        }
    }
    for (Transition& transition : project.model.transitions.edit()) {
        visit(transition.amount);
        if (transition.exponent) {
            visit(*transition.exponent);
        }
    }
    for (Action& action : project.model.actions.edit()) {
        visit(action.cost);
    }
    for (Phase& phase : project.model.phases) {
        visit(phase.length);
        visit(phase.times);
        visitAll(phase.set);
    }
    if (project.system) {
        forEachValue(*project.system, visit);
    }
    for (Scenario& scenario : project.scenarios) {
        visitAll(scenario.changes.set);
    }
}

void renameState(Project& project, std::size_t state, const std::string& name) {
    Model& model = project.model;
    checkNewName(model.states, state, name, "state");
    const auto old = exchangeName(model.states.edit(), state, name);
    if (!old) {
        return;
    }
    const Rename rename{Rename::Kind::State, *old, name};
    const auto follow = [&](std::string& used) { rename.follow(Rename::Kind::State, used); };
    if (!old->empty()) {
        follow(model.start);
        renameInSections(project.sections, rename);
        for (Scenario& scenario : project.scenarios) {
            scenario.changes.planning.edit<PlanningChanges>([&](PlanningChanges& own) { followRename(own, rename); });
        }
    }
    for (State& grade : model.states.edit()) {
        for (NamedValue& reading : grade.seenAs) {
            follow(reading.name);
        }
    }
    for (Transition& transition : model.transitions.edit()) {
        follow(transition.from);
        follow(transition.to);
    }
    for (Phase& phase : model.phases) {
        for (Phase::Move& move : phase.then) {
            follow(move.from);
            follow(move.to);
        }
    }
    for (Action& action : model.actions.edit()) {
        follow(action.state);
    }
    forEachPolicy(project, [&](std::vector<PolicyRule>& rules) {
        for (PolicyRule& rule : rules) {
            follow(rule.state);
        }
    });
}

void renameParameter(Project& project, std::size_t parameter, const std::string& name) {
    checkNewName(project.parameters, parameter, name, "parameter");
    if (!isValidName(name)) {
        throw Error({}, fmt::format("Formulas cannot use the name {}.", inQuotes(name)),
                    "Use letters, digits and _, starting with a letter. The label may be any text.");
    }
    const auto old = exchangeName(project.parameters, parameter, name);
    if (!old || old->empty()) {
        return;
    }
    const Rename rename{Rename::Kind::Parameter, *old, name};
    forEachValue(project, [&](Value& value) { value = withNameReplaced(value, *old, name); });
    for (Scenario& scenario : project.scenarios) {
        for (NamedValue& setting : scenario.changes.set) {
            rename.follow(Rename::Kind::Parameter, setting.name);
        }
    }
    for (Phase& phase : project.model.phases) {
        for (NamedValue& setting : phase.set) {
            rename.follow(Rename::Kind::Parameter, setting.name);
        }
    }
    renameInSections(project.sections, rename);
}

void renameAction(Project& project, std::size_t action, const std::string& name) {
    std::vector<Action>& actions = project.model.actions.edit();
    const Action old = actions[action];
    const auto others = [&](const std::string& called) {
        return std::any_of(actions.begin(), actions.end(), [&](const Action& other) {
            return &other != &actions[action] && other.state == old.state && other.name == called;
        });
    };
    if (trimmed(name).empty() || others(name)) {
        throw Error({}, fmt::format("An action of {} cannot be named {}.", inQuotes(old.state), inQuotes(name)),
                    "Give each action of a state a name of its own.");
    }
    actions[action].name = name;
    if (old.name.empty() || others(old.name)) {
        return;
    }
    for (Transition& transition : project.model.transitions.edit()) {
        transition.action = transition.from == old.state && transition.action == old.name ? name : transition.action;
    }
    forEachPolicy(project, [&](std::vector<PolicyRule>& rules) {
        std::replace(rules.begin(), rules.end(), PolicyRule{old.state, old.name}, PolicyRule{old.state, name});
    });
}

std::size_t addState(Project& project, std::optional<Position> position) {
    const std::size_t index = project.model.states.size();
    std::string name = unusedName(fmt::format("State {}", index + 1), namesOf(project.model.states), ".");
    project.model.states.edit().push_back({.name = std::move(name), .position = position});
    return index;
}

std::size_t addParameter(Project& project) {
    const bool discrete = project.model.time == TimeKind::Discrete;
    project.parameters.push_back({.name = unusedName("input", namesOf(project.parameters), "_"),
                                  .kind = discrete ? ParameterKind::Number : ParameterKind::Rate,
                                  .value = 1});
    return project.parameters.size() - 1;
}

std::size_t addAction(Project& project, const std::string& state) {
    project.model.actions.edit().push_back({state, unusedName("Action", namesOf(project.model.actions))});
    return project.model.actions.size() - 1;
}

std::size_t addTransition(Project& project, const std::string& from, const std::string& to) {
    Transition transition{.from = from, .to = to, .kind = kindLeaving(project, from), .amount = 1};
    if (transition.kind == Transition::Kind::Probability) {
        const auto& others = project.model.transitions;
        const bool restIsTaken = std::any_of(others.begin(), others.end(), [&](const Transition& other) {
            return other.from == from && other.amount.isRest();
        });
        transition.amount = restIsTaken ? Value(0) : Value("rest");
    }
    project.model.transitions.edit().push_back(std::move(transition));
    return project.model.transitions.size() - 1;
}

void removeStates(Project& project, const std::vector<std::size_t>& positions) {
    Model& model = project.model;
    const std::set<std::string> gone = removeNamed(model.states.edit(), positions);
    std::erase_if(model.transitions.edit(),
                  [&](const Transition& each) { return gone.contains(each.from) || gone.contains(each.to); });
    std::erase_if(model.actions.edit(), [&](const Action& action) { return gone.contains(action.state); });
    forEachPolicy(project, [&](std::vector<PolicyRule>& rules) {
        std::erase_if(rules, [&](const PolicyRule& rule) { return gone.contains(rule.state); });
    });
    for (Phase& phase : model.phases) {
        std::erase_if(phase.then,
                      [&](const Phase::Move& move) { return gone.contains(move.from) || gone.contains(move.to); });
    }
    if (gone.contains(model.start)) {
        model.start.clear();
    }
}

void removeActions(Project& project, const std::vector<std::size_t>& positions) {
    std::vector<Action>& actions = project.model.actions.edit();
    std::set<std::pair<std::string, std::string>> gone;
    for (const std::size_t position : positions) {
        gone.emplace(actions[position].state, actions[position].name);
    }
    removeAt(actions, positions);
    for (const Action& action : actions) {
        gone.erase({action.state, action.name});
    }
    std::erase_if(project.model.transitions.edit(), [&](const Transition& each) {
        return !each.action.empty() && gone.contains({each.from, each.action});
    });
    forEachPolicy(project, [&](std::vector<PolicyRule>& rules) {
        std::erase_if(rules, [&](const PolicyRule& rule) { return gone.contains({rule.state, rule.action}); });
    });
}

void removeParameters(Project& project, const std::vector<std::size_t>& positions) {
    const std::set<std::string> gone = removeNamed(project.parameters, positions);
    for (Phase& phase : project.model.phases) {
        std::erase_if(phase.set, [&](const NamedValue& setting) { return gone.contains(setting.name); });
    }
    for (Scenario& scenario : project.scenarios) {
        std::erase_if(scenario.changes.set, [&](const NamedValue& setting) { return gone.contains(setting.name); });
    }
}

Transition::Kind kindLeaving(const Project& project, const std::string& state) {
    const auto index = findNamed(project.model.states, state);
    const bool byProbability =
        project.model.time == TimeKind::Discrete || (index && project.model.states[*index].duration);
    return byProbability ? Transition::Kind::Probability : Transition::Kind::Rate;
}

void setDuration(Project& project, std::size_t state, std::optional<Duration> duration) {
    State& own = project.model.states.edit()[state];
    if (duration && own.duration) {
        duration->unknown = own.duration->unknown;
    }
    own.duration = std::move(duration);
    const Transition::Kind kind = kindLeaving(project, own.name);
    for (Transition& transition : project.model.transitions.edit()) {
        if (transition.from == own.name) {
            setKind(transition, kind);
        }
    }
}

void setTimeKind(Project& project, TimeKind time) {
    project.model.time = time;
    std::set<std::string_view> withDuration;
    for (const State& state : project.model.states) {
        if (state.duration) {
            withDuration.insert(state.name);
        }
    }
    for (Transition& transition : project.model.transitions.edit()) {
        const bool byProbability = time == TimeKind::Discrete || withDuration.contains(transition.from);
        setKind(transition, byProbability ? Transition::Kind::Probability : Transition::Kind::Rate);
    }
}

Project fragmentOf(const Project& project, const std::vector<std::size_t>& states) {
    Project fragment{.timeUnit = project.timeUnit, .model = project.model};
    fragment.model.phases.clear();
    std::vector<std::size_t> others;
    for (std::size_t state = 0; state < project.model.states.size(); ++state) {
        if (!std::binary_search(states.begin(), states.end(), state)) {
            others.push_back(state);
        }
    }
    removeStates(fragment, others);
    for (std::size_t known = std::numeric_limits<std::size_t>::max(); known != fragment.parameters.size();) {
        known = fragment.parameters.size();
        std::set<std::string> used;
        forEachValue(fragment, [&](const Value& value) {
            const std::vector<std::string> names = namesIn(value);
            used.insert(names.begin(), names.end());
        });
        fragment.parameters = project.parameters;
        std::erase_if(fragment.parameters, [&](const Parameter& parameter) { return !used.contains(parameter.name); });
    }
    return fragment;
}

std::vector<std::size_t> insertFragment(Project& project, Project fragment, Position offset) {
    if (project.model.states.empty()) {
        project.model.time = fragment.model.time;
    }
    std::vector<std::size_t> added;
    for (std::size_t i = 0; i < fragment.model.states.size(); ++i) {
        std::vector<std::string> taken = namesOf(fragment.model.states);
        taken.erase(taken.begin() + static_cast<std::ptrdiff_t>(i));
        const std::vector<std::string> own = namesOf(project.model.states);
        taken.insert(taken.end(), own.begin(), own.end());
        renameState(fragment, i, unusedName(fragment.model.states[i].name, taken));
        State state = fragment.model.states[i];
        if (state.position) {
            state.position = Position{state.position->x + offset.x, state.position->y + offset.y};
        }
        added.push_back(project.model.states.size());
        project.model.states.edit().push_back(std::move(state));
    }
    const auto append = [](auto& list, const auto& more) { list.insert(list.end(), more.begin(), more.end()); };
    append(project.model.transitions.edit(), fragment.model.transitions);
    append(project.model.actions.edit(), fragment.model.actions);
    append(project.model.policy, fragment.model.policy);
    std::erase_if(fragment.parameters, [&](const Parameter& parameter) {
        return findNamed(project.parameters, parameter.name).has_value();
    });
    append(project.parameters, fragment.parameters);
    return added;
}

void markPlaceholders(Project& project, const Project& madeUp) {
    for (Parameter& parameter : project.parameters) {
        const std::optional<std::size_t> same = findNamed(madeUp.parameters, parameter.name);
        if (same && parameter.value.isNumber() && parameter.value == madeUp.parameters[*same].value) {
            parameter.placeholder = parameter.value.number();
        }
    }
}

} // namespace sojourn
