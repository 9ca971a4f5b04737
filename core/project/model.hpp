#pragma once

#include "core/base/keywords.hpp"
#include "core/project/sections.hpp"
#include "core/project/value.hpp"

#include <array>
#include <optional>

namespace sojourn {

enum class TimeKind { Continuous, Discrete };
enum class Timers { Random, Fixed };
enum class Role { Operating, Inspection, Maintenance, Waiting, Failed };
enum class Distribution { Exponential, Fixed, Weibull, Gamma, Lognormal };

inline constexpr std::array allRoles{Role::Operating, Role::Inspection, Role::Maintenance, Role::Waiting, Role::Failed};

template <>
struct Keywords<TimeKind> {
    static constexpr std::array<std::string_view, 2> words{"continuous", "discrete"};
};
template <>
struct Keywords<Timers> {
    static constexpr std::array<std::string_view, 2> words{"random", "fixed"};
};
template <>
struct Keywords<Role> {
    static constexpr std::array<std::string_view, 5> words{"operating", "inspection", "maintenance", "waiting",
                                                           "failed"};
};
template <>
struct Keywords<Distribution> {
    static constexpr std::array<std::string_view, 5> words{"exponential", "fixed", "weibull", "gamma", "lognormal"};
};

/// The names of a distribution's one or two numbers; the second is empty if it has one.
constexpr std::array<std::string_view, 2> numberNames(Distribution distribution) {
    switch (distribution) {
    case Distribution::Exponential: return {"mean", ""};
    case Distribution::Fixed: return {"value", ""};
    case Distribution::Lognormal: return {"mu", "sigma"};
    default: return {"scale", "shape"};
    }
}

/// How long a stay in a state lasts. See numberNames for what `first` and `second` are.
struct Duration {
    Distribution distribution = Distribution::Exponential;
    Value first;
    Value second;
    UnknownKeys unknown;
    bool operator==(const Duration&) const = default;
};

struct NamedValue {
    std::string name;
    Value value;
    bool operator==(const NamedValue&) const = default;
};

/// Where a state is drawn in the diagram.
struct Position {
    double x = 0;
    double y = 0;
    bool operator==(const Position&) const = default;
};

struct State {
    std::string name;
    Role role = Role::Operating;
    /// Groups states for predictions; empty means the state's own name.
    std::string condition;
    /// A state with a duration is left by probabilities; one without, by rates.
    std::optional<Duration> duration;
    /// Paid on each entry, or in discrete time for each step.
    Value cost;
    /// Paid per unit of time.
    Value costRate;
    std::vector<NamedValue> rewards;
    std::optional<Position> position;
    UnknownKeys unknown;
    /// For a grade of wear: the chance that an inspection reads it as each other grade.
    std::vector<NamedValue> seenAs;
    bool operator==(const State&) const = default;
};

struct Transition {
    enum class Kind { Rate, Probability };

    std::string from;
    std::string to;
    Kind kind = Kind::Rate;
    Value amount;
    /// With an exponent b, the rate at age t is amount·b·t^(b−1).
    std::optional<Value> exponent;
    std::string timer;
    /// Empty means under every action of the state.
    std::string action;
    UnknownKeys unknown;
    bool operator==(const Transition&) const = default;

    static Transition atRate(std::string from, std::string to, Value rate) {
        return {.from = std::move(from), .to = std::move(to), .amount = std::move(rate)};
    }
    static Transition withChance(std::string from, std::string to, Value chance) {
        return {.from = std::move(from), .to = std::move(to), .kind = Kind::Probability, .amount = std::move(chance)};
    }
};

struct Action {
    std::string state;
    std::string name;
    Value cost;
    UnknownKeys unknown;
    bool operator==(const Action&) const = default;
};

/// The action chosen in one state.
struct PolicyRule {
    std::string state;
    std::string action;
    bool operator==(const PolicyRule&) const = default;
};

/// A part of a calendar that repeats from time 0.
struct Phase {
    struct Move {
        std::string from;
        std::string to;
        bool operator==(const Move&) const = default;
    };
    std::string name;
    Value length = 1;
    /// How often it runs in a row. If a formula gives a fraction, the last run is that much shorter.
    Value times = 1;
    /// The parameters that have other values in it.
    std::vector<NamedValue> set;
    /// What becomes of the asset at each of its ends.
    std::vector<Move> then;
    UnknownKeys unknown;

    bool operator==(const Phase&) const = default;
};

struct Model {
    TimeKind time = TimeKind::Continuous;
    /// The length of a step in discrete time.
    Value step = 1;
    /// Empty means the first state.
    std::string start;
    Timers timers = Timers::Random;
    SharedList<State> states;
    SharedList<Transition> transitions;
    SharedList<Action> actions;
    /// A state that is not named takes its first action.
    std::vector<PolicyRule> policy;
    UnknownKeys unknown;
    std::vector<Phase> phases;

    bool operator==(const Model&) const = default;
};

} // namespace sojourn
