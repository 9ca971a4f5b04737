#pragma once

#include "core/base/progress.hpp"
#include "core/chain/chain.hpp"
#include "core/chain/plant.hpp"

namespace sojourn {

/// The Markov chain of some parts of a plant. Identical units are counted, not named.
struct PlantChain {
    /// Of one part in one state.
    struct Standing {
        int down = 0;
        int ordered = 0;
        /// Of the units that are down, those that have no part yet.
        int waiting = 0;
        /// How often its units fail.
        double failures = 0;
    };

    /// It has no labels, and its only costs are those of repairs.
    Chain chain;
    std::vector<int> parts;
    /// standings[i][codes[state * parts.size() + i]] is how parts[i] stands.
    std::vector<std::vector<Standing>> standings;
    std::vector<int> codes;

    [[nodiscard]] const Standing& standing(int state, std::size_t i) const {
        return standings[i][codes[state * parts.size() + i]];
    }
};

/// For one of Plant::groups. Throws an Error that gives its size and its crew if it is past the limit on states.
PlantChain groupChain(const Plant& plant, const std::vector<int>& group, const Progress& progress);
/// That Error, for the first group that has it.
void checkGroupSizes(const Plant& plant);
/// For whole groups, up to the first time that `works` does not: state 1, which is failed and never left.
/// Nothing if that takes more than `mostStates`.
std::optional<Chain> chainToOutage(const Plant& plant, const std::vector<int>& parts, const Gate& works,
                                   std::size_t mostStates, const Progress& progress);
/// Every part together, with names and all costs. Throws an Error if that is past the limit on states.
Chain wholeChain(const Plant& plant);

/// What the figures of a system are given for: "Working" and "Down".
std::shared_ptr<const Labels> systemLabels();

} // namespace sojourn
