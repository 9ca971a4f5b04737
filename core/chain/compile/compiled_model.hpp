#pragma once

#include "core/chain/compile/wiring.hpp"

namespace sojourn {

struct Diagnosis;

/// A project turned into numbers, ready to be evaluated at other parameter values: after `set`,
/// only the states that use the parameter are evaluated again, with no allocation.
/// One object serves one thread.
class CompiledModel {
public:
    /// Throws an Error for mistakes that no parameter values could mend.
    explicit CompiledModel(const Project& project);

    /// Gives a parameter a value in its own unit.
    void set(std::size_t parameter, double written);

    /// Whether the model is possible at the present values, under every action.
    bool possible();
    /// Why it is not.
    std::vector<Problem> problems();
    /// Probabilities that had to be scaled to sum to 1, actions that lead nowhere, and a fit that is out of date.
    std::vector<std::string> warnings();

    /// These throw an Error if the model is not possible. The references stay valid, and follow `set`
    /// at the next call. The shape of the graphs never changes; only their rates do.
    const Chain& chain();
    const Choices& choices();

    /// The project's own policy, which `chain` follows.
    [[nodiscard]] const Policy& policy() const { return wiring_.policy; }
    [[nodiscard]] const Labels& labels() const { return *wiring_.chain.labels; }

private:
    void linkSlotsToStates();
    void refresh();
    void copyToChain(int state);
    Diagnosis explain();

    SharedList<Transition> transitions_;
    std::optional<std::string> staleFit_;
    Formulas formulas_;
    Wiring wiring_;
    std::vector<std::vector<int>> statesUsingSlot_;
    std::vector<int> stale_;
    std::vector<char> isStale_;
    std::vector<char> isImpossible_;
    int impossibleCount_ = 0;
    bool wholeIsPossible_ = true;
};

/// A chain and what there is to say about how it was made.
struct Compiled {
    Chain chain;
    std::vector<std::string> warnings;
};

/// Throws an Error with all the problems found.
Compiled compile(const Project& project);

} // namespace sojourn
