#pragma once

#include "core/chain/chain.hpp"
#include "core/project/formulas.hpp"

namespace sojourn {

/// A number in the model: a constant, or the slot of a formula.
struct Operand {
    double constant = 0;
    int slot = -1;

    [[nodiscard]] double of(const Formulas& formulas) const { return slot < 0 ? constant : formulas[slot]; }
};

/// A model with its names resolved and its shape checked, but nothing evaluated.
struct Wiring {
    struct StateNumbers {
        Operand cost;
        Operand costRate;
        Operand stayFirst;
        Operand staySecond;
        std::vector<std::pair<int, Operand>> rewards;
    };
    struct EdgeNumbers {
        Operand amount;
        /// The position of the transition in the project.
        int transition = 0;
        bool rest = false;
    };

    /// These two have their shape, with every number still to be filled in.
    Chain chain;
    Choices choices;
    Policy policy;

    Operand step;
    std::vector<StateNumbers> states;
    /// For each choice.
    std::vector<Operand> actionCosts;
    /// For each edge of `choices`; `exponents` is empty if no rate changes with age.
    std::vector<EdgeNumbers> edges;
    std::vector<Operand> exponents;
    /// For each timer, its edges in `choices`.
    std::vector<std::vector<int>> edgesOfTimer;
};

/// Throws an Error with every problem in the model's names, shape and formulas.
Wiring wire(const Project& project, Formulas& formulas);

} // namespace sojourn
