#include "core/project/traits.hpp"

#include "core/base/numbers.hpp"
#include "core/project/formula_text.hpp"
#include "core/project/parameter_uses.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace sojourn {
namespace {

template <class Items, class Test>
bool anyOf(const Items& items, const Test& test) {
    return std::any_of(items.begin(), items.end(), test);
}

template <class Test>
std::vector<std::size_t> parametersWhere(const Project& project, const Test& test) {
    std::vector<std::size_t> positions;
    for (std::size_t i = 0; i < project.parameters.size(); ++i) {
        if (test(project.parameters[i])) {
            positions.push_back(i);
        }
    }
    return positions;
}

class DistinctNames {
public:
    void add(const std::string& name) {
        if (seen_.insert(name).second) {
            names_.push_back(name);
        }
    }
    std::vector<std::string> take() { return std::move(names_); }

private:
    std::set<std::string_view> seen_;
    std::vector<std::string> names_;
};

} // namespace

bool hasTimers(const Project& project) {
    return anyOf(project.model.transitions, [](const Transition& transition) { return !transition.timer.empty(); });
}

bool isModelled(const Project& project) {
    return !project.model.states.empty() || (project.system && !project.system->components.empty());
}

bool hasCosts(const Project& project) {
    if (project.system) {
        return project.system->downtimeCost != 0 ||
               anyOf(project.system->crews, [](const Crew& crew) { return crew.costRate != 0; }) ||
               anyOf(project.system->components, [](const Component& one) {
                   return one.repairCost != 0 || (one.spares && one.spares->costRate != 0);
               });
    }
    return anyOf(project.model.states, [](const State& state) { return state.cost != 0 || state.costRate != 0; }) ||
           anyOf(project.model.actions, [](const Action& action) { return action.cost != 0; });
}

bool ratesAge(const Project& project) {
    return anyOf(project.model.transitions,
                 [](const Transition& transition) { return transition.exponent && transition.exponent != Value(1); });
}

bool hasRole(const Project& project, Role role) {
    if (project.system) {
        return role == Role::Operating || role == Role::Failed;
    }
    return anyOf(project.model.states, [role](const State& state) { return state.role == role; });
}

std::vector<std::string> rewardNames(const Project& project) {
    DistinctNames names;
    for (const State& state : project.model.states) {
        for (const NamedValue& reward : state.rewards) {
            names.add(reward.name);
        }
    }
    return names.take();
}

std::vector<std::string> conditionNames(const Project& project) {
    DistinctNames names;
    for (const State& state : project.model.states) {
        names.add(state.condition.empty() ? state.name : state.condition);
    }
    return names.take();
}

std::vector<std::size_t> inspectionParameters(const Project& project) {
    std::set<std::string_view> inspections;
    for (const State& state : project.model.states) {
        if (state.role == Role::Inspection) {
            inspections.insert(state.name);
        }
    }
    std::set<std::string> used;
    for (const Transition& transition : project.model.transitions) {
        if (transition.kind == Transition::Kind::Rate &&
            (!transition.timer.empty() || inspections.contains(transition.to))) {
            for (std::string& name : namesIn(transition.amount)) {
                used.insert(std::move(name));
            }
        }
    }
    return parametersWhere(project, [&](const Parameter& parameter) {
        return used.contains(parameter.name) &&
               (parameter.kind == ParameterKind::Rate || parameter.kind == ParameterKind::Duration);
    });
}

std::vector<std::size_t> decisionParameters(const Project& project) {
    const std::vector<std::size_t> inspections = inspectionParameters(project);
    return inspections.empty()
               ? parametersWhere(project, [](const Parameter& parameter) { return parameter.range.has_value(); })
               : inspections;
}

Range usefulRange(const Project& project, std::size_t parameter, double value) {
    const Parameter& own = project.parameters[parameter];
    if (own.range) {
        return *own.range;
    }
    if (isCountOfSystem(project, parameter)) {
        const bool stock = anyOf(project.system.value().components, [&](const Component& one) {
            return one.spares && one.spares->stock == Value(own.name);
        });
        return {stock ? 0 : std::min(1.0, value), std::max(5.0, std::ceil(2 * value))};
    }
    if (own.kind == ParameterKind::Probability) {
        return {0, 1};
    }
    if (own.kind == ParameterKind::Rate && own.unit.value_or(project.timeUnit) == TimeUnit::Year && value <= 20) {
        const std::vector<std::size_t> inspections = inspectionParameters(project);
        if (std::find(inspections.begin(), inspections.end(), parameter) != inspections.end()) {
            return {0, 20};
        }
    }
    double size = std::abs(value);
    if (size == 0) {
        // Nothing to go by but the others of its kind.
        for (const Parameter& other : project.parameters) {
            size = other.kind == own.kind && other.value.isNumber() ? std::max(size, other.value.number()) : size;
        }
    }
    const double end = size > 0 ? roundStepUp(2.5 * size) : 10;
    if (value > 0 && isShape(project, parameter)) {
        return {std::min(0.5, value), end}; // 0 is no shape, and near it a stay has no mean to speak of.
    }
    return {value < 0 ? -end : own.kind == ParameterKind::Duration ? end / 100 : 0, end};
}

std::string distinctTitle(const Project& project, std::size_t parameter) {
    const Parameter& own = project.parameters[parameter];
    const auto alike = [&](const Parameter& other) { return &other != &own && other.title() == own.title(); };
    if (!anyOf(project.parameters, alike)) {
        return own.title();
    }
    const bool kindTells =
        !anyOf(project.parameters, [&](const Parameter& other) { return alike(other) && other.kind == own.kind; });
    return fmt::format("{} ({})", own.title(), kindTells ? keyword(own.kind) : own.name);
}

} // namespace sojourn
