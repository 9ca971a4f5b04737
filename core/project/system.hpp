#pragma once

#include "core/project/sections.hpp"
#include "core/project/value.hpp"
#include <optional>
#include <string>
#include <vector>

namespace sojourn {

/// Each failure takes a part, or waits for one, and orders another.
struct Spares {
    Value stock = 0;
    /// The mean time from an order to its part.
    Value leadTime = 0;
    /// For each part of the stock.
    Value costRate = 0;
    UnknownKeys unknown;

    bool operator==(const Spares&) const = default;
};

/// One or more identical units.
struct Component {
    std::string name;
    Value count = 1;
    /// Of a running unit's failures.
    Value rate = 0;
    /// The mean time that a repair takes. Without it, a unit is never mended.
    std::optional<Value> repair;
    Value repairCost = 0;
    /// Empty if every failed unit is mended at once.
    std::string crew;
    /// The most units that run; all, if absent. The other sound ones stand by, and fail at `standbyWear` times the
    /// rate.
    std::optional<Value> running;
    Value standbyWear = 0;
    /// The chance that a unit on standby fails when it is called on.
    Value startFailure = 0;
    /// The share of a unit's rate that takes down all the units at once.
    Value commonCause = 0;
    std::optional<Spares> spares;
    UnknownKeys unknown;

    bool operator==(const Component&) const = default;
};

struct Crew {
    std::string name;
    Value count = 1;
    /// For each member.
    Value costRate = 0;
    UnknownKeys unknown;

    bool operator==(const Crew&) const = default;
};

/// What must be sound for a system, or a part of it, to work.
struct Works {
    enum class Kind { Component, All, Any, AtLeast };
    Kind kind = Kind::All;
    /// It stands for all the component's units.
    std::string component;
    Value atLeast = 1;
    std::vector<Works> of;
    UnknownKeys unknown;

    static Works named(std::string name) { return {Kind::Component, std::move(name)}; }
    bool operator==(const Works&) const = default;
};

/// A plant, described by its components in place of a model's states. One listed earlier is mended first.
struct System {
    std::vector<Component> components;
    Works works;
    std::vector<Crew> crews;
    /// For each unit of time that the system does not work.
    Value downtimeCost = 0;
    UnknownKeys unknown;

    bool operator==(const System&) const = default;
};

} // namespace sojourn
