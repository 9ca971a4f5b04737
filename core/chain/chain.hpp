#pragma once

#include "core/base/units.hpp"
#include "core/numerics/graph.hpp"
#include "core/project/model.hpp"

#include <memory>
#include <string>

namespace sojourn {

/// The names that go with a chain's numbers.
struct Labels {
    std::vector<std::string> states;
    /// In the order in which they first appear.
    std::vector<std::string> conditions;
    std::vector<int> conditionOf;
    std::vector<std::string> rewards;
    std::vector<std::string> timers;
};

/// The length of a stay in a state that has a duration. See numberNames for `first` and `second`.
struct Stay {
    Distribution distribution = Distribution::Exponential;
    double first = 1;
    double second = 0;

    [[nodiscard]] double mean() const;
};

class FiringTables;
struct ChainPhase;

/// A model in numbers, with one action chosen in each state.
///
/// Every edge carries a rate, so that one set of solvers serves every kind of model. From a state
/// with a duration it is the probability divided by the mean stay; in discrete time it is the
/// probability itself, and the unit of time is a step. Long-run shares and mean passage times
/// depend on nothing else.
struct Chain {
    std::shared_ptr<const Labels> labels;
    TimeKind time = TimeKind::Continuous;
    /// A step's length in the project's unit of time; 1 in continuous time.
    double step = 1;
    int start = 0;
    Timers timers = Timers::Random;

    Graph moves;
    /// For each edge, b in the rate a·b·t^(b−1), where a is the edge's rate. Empty if no edge has one.
    std::vector<double> exponent;
    /// For each edge, its timer or -1. Empty if the model has no timers.
    std::vector<int> timer;

    std::vector<Role> roles;
    std::vector<std::optional<Stay>> stays;
    /// Paid on each entry. Zero in discrete time.
    std::vector<double> entryCost;
    /// Paid per unit of time; in discrete time, all that a step costs.
    std::vector<double> costRate;
    /// rewards[r][state].
    std::vector<std::vector<double>> rewards;
    /// What courses over time have worked out for fixed timers under rates that age. Copies share it; it may be null.
    std::shared_ptr<FiringTables> firingTables;
    /// A calendar that repeats from time 0. If there is one, the numbers that hold are those of its phases.
    std::vector<ChainPhase> phases;

    [[nodiscard]] int size() const { return moves.size(); }
    [[nodiscard]] bool discrete() const { return time == TimeKind::Discrete; }
    /// Whether some rate changes with age.
    [[nodiscard]] bool ages() const;
    /// Whether some stay is not exponential.
    [[nodiscard]] bool hasGeneralStays() const;
    /// Whether some timer runs on a fixed calendar.
    [[nodiscard]] bool hasFixedTimers() const;
    /// Whether its state is all that the future depends on: no age, stay, timer or calendar of phases.
    [[nodiscard]] bool isMarkov() const;
    /// The state's timer edge, if that fires on a fixed calendar; otherwise -1.
    [[nodiscard]] int fixedTimerEdge(int state) const;
    [[nodiscard]] std::vector<bool> withRole(Role role) const;
};

struct ChainPhase {
    std::string name;
    double length = 1;
    /// A whole number.
    double times = 1;
    /// The same shape as the whole chain, with no phases of its own.
    Chain numbers;
    /// For each state, where the asset is moved at each end of the phase; −1 if it stays. That counts as an entry.
    std::vector<int> then;
};

/// The length of one cycle of the phases.
double cycleLength(const Chain& chain);
/// Which states lead to which: the chain's moves or, with phases, those of any phase and of its end.
Graph everyMove(const Chain& chain);

/// Whether an edge with a rate above 0 has an exponent other than 1. `exponent` may be empty.
bool anyRateAges(const Graph& moves, const std::vector<double>& exponent);

/// The same chain with the marked states never left.
Chain stoppedAt(Chain chain, const std::vector<bool>& stops);
/// The same chain with every timer, and every rate into an inspection, at 0.
Chain withoutInspections(Chain chain);

/// Every action of every state. A state without actions has one choice, whose name is empty.
struct Choices {
    /// The choices of state i are first[i] up to first[i + 1].
    std::vector<int> first{0};
    std::vector<std::string> names;
    /// One row for each choice, leading to states; the rest is as in Chain.
    Graph moves;
    std::vector<double> exponent;
    std::vector<int> timer;
    std::vector<double> entryCost;
    std::vector<double> costRate;
    /// The action's own part of the cost.
    std::vector<double> actionCost;

    [[nodiscard]] int count(int state) const { return first[state + 1] - first[state]; }
};

/// For each state, which of its own choices is taken, counted from 0.
using Policy = std::vector<int>;

/// Gives the chain the moves and costs of the chosen actions.
void applyPolicy(Chain& chain, const Choices& choices, const Policy& policy);

} // namespace sojourn
