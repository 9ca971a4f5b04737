#pragma once

#include "core/chain/compile/plant_chain.hpp"
#include "core/chain/systems/decision_diagram.hpp"

namespace sojourn {

/// A plant's independent groups, each with its chain, and the structure that combines them.
class PlantGroups {
public:
    /// Each keeps its digits when it is tiny.
    struct Chances {
        double working = 0;
        double down = 0;
    };
    /// For each group, the chance of each of its states.
    using Spreads = std::vector<std::vector<double>>;

    /// What the other groups leave to one: the chance of each node before it, and the outcome from each node after it.
    struct Surroundings {
        std::vector<double> before;
        std::vector<Chances> after;
    };

    /// Throws an Error, before any work, if a group is too large.
    PlantGroups(const Plant& plant, const Progress& progress);

    [[nodiscard]] const std::vector<PlantChain>& chains() const { return chains_; }
    [[nodiscard]] Chances chances(const Spreads& spreads) const;
    [[nodiscard]] std::vector<Surroundings> surroundings(const Spreads& spreads) const;
    /// The system's chances given each state of `chain`, which is the group's own or one of the same parts.
    [[nodiscard]] std::vector<Chances> given(std::size_t group, const PlantChain& chain,
                                             const Surroundings& around) const;

private:
    PlantGroups(const Plant& plant, const std::vector<std::vector<int>>& groups, const Progress& progress);
    /// The node after a group, from a node before it and one of its states.
    [[nodiscard]] int through(std::size_t group, const PlantChain& chain, int node, int state) const;
    /// The chance of each node before each group, and after the last.
    [[nodiscard]] std::vector<std::vector<double>> forwards(const Spreads& spreads) const;

    std::vector<int> counts_;
    DecisionDiagram diagram_;
    std::vector<PlantChain> chains_;
    std::vector<std::size_t> firstLevel_{0};
    Progress progress_;
};

} // namespace sojourn
