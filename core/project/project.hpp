#pragma once

#include "core/base/units.hpp"
#include "core/project/model.hpp"
#include "core/project/system.hpp"

namespace sojourn {

/// The newest version of the file format; this release writes it and reads all up to it.
inline constexpr int formatVersion = 1;

enum class ParameterKind { Rate, Duration, Cost, Probability, Number };

template <>
struct Keywords<ParameterKind> {
    static constexpr std::array<std::string_view, 5> words{"rate", "duration", "cost", "probability", "number"};
};

struct Range {
    double low = 0;
    double high = 0;
    bool operator==(const Range&) const = default;
};

struct Parameter {
    std::string name;
    std::string label;
    ParameterKind kind = ParameterKind::Number;
    /// Written in `unit`, as are `range` and `interval`.
    Value value;
    /// For a rate or duration that is not in the project's unit of time.
    std::optional<TimeUnit> unit;
    /// For sliders, sweeps and the optimiser.
    std::optional<Range> range;
    /// A 95 % interval for an uncertain value.
    std::optional<Range> interval;
    UnknownKeys unknown;
    /// Where the value comes from, in the user's words.
    std::string source;
    /// The made-up value that a template gave it.
    std::optional<double> placeholder;

    [[nodiscard]] bool isPlaceholder() const { return placeholder && value == Value(*placeholder) && source.empty(); }
    /// The label, or the name if there is none.
    [[nodiscard]] const std::string& title() const { return label.empty() ? name : label; }
    bool operator==(const Parameter&) const = default;
};

/// Departures from a project's own values: a scenario, the options of a command, or an optimum.
struct Changes {
    std::vector<NamedValue> set;
    std::optional<Timers> timers;
    std::vector<PolicyRule> policy;
    /// Holds only PlanningChanges: the costs, practice, budget and treatments of a plan.
    Sections planning;

    [[nodiscard]] bool empty() const { return set.empty() && !timers && policy.empty() && planning == Sections(); }
    bool operator==(const Changes&) const = default;
};

struct Scenario {
    std::string name;
    Changes changes;
    UnknownKeys unknown;
    bool operator==(const Scenario&) const = default;
};

/// All that the user wrote. Copies are cheap, so analyses and undo work on snapshots.
struct Project {
    std::string title;
    std::string notes;
    std::string currency;
    TimeUnit timeUnit = TimeUnit::Year;
    Calendar calendar;
    UnknownKeys unknownInCalendar;
    std::vector<Parameter> parameters;
    Model model;
    std::vector<Scenario> scenarios;
    Sections sections;
    UnknownKeys unknown;
    /// In place of the model, which is then empty.
    std::optional<System> system;

    bool operator==(const Project&) const = default;
};

/// The names of parameters, states, scenarios or anything else that has one.
template <class Items>
std::vector<std::string> namesOf(const Items& items) {
    std::vector<std::string> names;
    names.reserve(items.size());
    for (const auto& item : items) {
        names.push_back(item.name);
    }
    return names;
}

/// The position of the first item with this name.
template <class Items>
std::optional<std::size_t> findNamed(const Items& items, std::string_view name) {
    for (std::size_t i = 0; i < items.size(); ++i) {
        if (items[i].name == name) {
            return i;
        }
    }
    return std::nullopt;
}

/// These throw an Error at `place` that suggests the nearest name.
std::size_t parameterIndex(const Project& project, std::string_view name, const Place& place = {});
std::size_t stateIndex(const Project& project, std::string_view name, const Place& place = {});
const Scenario& scenarioNamed(const Project& project, std::string_view name, const Place& place = {});

/// What a written value is multiplied by to be in the project's unit of time.
double unitFactor(const Project& project, const Parameter& parameter);

} // namespace sojourn
