#pragma once

#include "core/chain/compile/plant_numbers.hpp"
#include "core/chain/compile/wiring.hpp"
#include <memory>

namespace sojourn {

struct Diagnosis;
class CompiledPhases;

/// A project turned into numbers, ready to be evaluated at other parameter values: after `set`,
/// only the states that use the parameter are evaluated again, with no allocation.
/// One object serves one thread.
class CompiledModel {
public:
    /// Throws an Error for mistakes that no parameter values could mend.
    explicit CompiledModel(const Project& project);
    ~CompiledModel();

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
    /// A system's chain is made afresh, so its shape may change. Neither a system nor a model with phases has choices.
    const Chain& chain();
    const Choices& choices();
    [[nodiscard]] bool isSystem() const { return system_.has_value(); }
    /// For a system. Throws an Error if it is not possible.
    const Plant& plant();

    /// The project's own policy, which `chain` follows.
    [[nodiscard]] const Policy& policy() const { return wiring_.policy; }
    [[nodiscard]] const Labels& labels() const { return *labels_; }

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
    std::optional<System> system_;
    std::shared_ptr<const Labels> labels_;
    PlantNumbers plant_;
    std::unique_ptr<CompiledPhases> phases_;
    /// Whether the plant or the phases, and the chain made from them, are of the present values.
    bool partsAreFresh_ = false;
    bool chainIsFresh_ = false;
    std::vector<Problem> phaseProblems_;
};

/// About how many states and transitions a project takes to solve, for choosing how many values to try.
struct Workload {
    std::size_t states = 0;
    std::size_t transitions = 0;
};
Workload workloadOf(const Project& project);

/// A chain and what there is to say about how it was made.
struct Compiled {
    Chain chain;
    std::vector<std::string> warnings;
};

/// Throws an Error with all the problems found.
Compiled compile(const Project& project);

} // namespace sojourn
