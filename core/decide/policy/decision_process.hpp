#pragma once

#include "core/base/progress.hpp"
#include "core/decide/policy/decisions.hpp"

namespace sojourn {

/// For each choice, what is lost per unit of time while it is in force.
using Losses = std::vector<double>;

/// A Markov decision process in rates, to which every objective and every kind of time comes down.
/// The model's states and choices keep their numbers; helper nodes come after them.
struct DecisionProcess {
    /// The choices of node i are first[i] up to first[i + 1].
    std::vector<int> first{0};
    /// One row for each choice.
    Graph moves;
    /// A node that every policy ends in, and where nothing is lost; or -1. With one, the totals
    /// until then count. Without, the long-run averages do.
    int end = -1;
    /// To be minimised in turn: each settles the ties of those before it.
    std::vector<Losses> criteria;
    /// For each choice, whether it may be taken. Empty means all.
    std::vector<bool> allowed;

    [[nodiscard]] int size() const { return static_cast<int>(first.size()) - 1; }
    [[nodiscard]] bool allows(int choice) const { return allowed.empty() || allowed[choice]; }
    /// Adds a node with one choice, which is never left and loses nothing.
    int addRestingNode();
    /// How often the choice is made afresh while it is in force: the sum of its rates.
    [[nodiscard]] double pace(int choice) const { return moves.totalRate(choice); }
};

struct ProcessShape {
    /// One for each criterion.
    std::vector<Objective> objectives;
    /// A year. Discounting is the same as ending at random, at the force of interest.
    std::optional<double> interest;
    /// Failed states are never left.
    bool stopAtFailure = false;
};

/// The decisions must be memoryless.
DecisionProcess processOf(const Decisions& decisions, const ProcessShape& shape, const Progress& progress);

} // namespace sojourn
