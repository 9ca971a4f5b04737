#pragma once

#include "core/base/numbers.hpp"
#include "core/base/progress.hpp"
#include "core/chain/chain.hpp"

namespace sojourn {

/// States that reach each other and are never left.
struct ClosedClass {
    std::vector<int> states;
    /// In discrete time, a state recurs only after multiples of this many steps. Otherwise 1.
    int period = 1;
    /// Of ending here from the start; undefined if rates change with age and there is a choice.
    double chance = undefined;
};

/// Which states lead to which.
struct Structure {
    std::vector<ClosedClass> closed;
    /// Those that the asset leaves for good sooner or later, and those that it cannot reach from its start.
    std::vector<int> transient;
    std::vector<int> unreached;

    [[nodiscard]] bool irreducible() const { return closed.size() == 1 && transient.empty(); }
    /// Whether the asset can end in a class with a period.
    [[nodiscard]] bool periodic() const;
    [[nodiscard]] bool ergodic() const { return irreducible() && !periodic(); }
};

/// `shares` is the long run from the start, or empty if there is none.
Structure structureOf(const Chain& chain, std::span<const double> shares);

/// From each state, the mean time until `target` is first entered: 0 from itself, and infinite unless that is sure.
/// Throws an Error if rates change with age.
std::vector<double> passageTimes(const Chain& chain, int target, const Progress& progress = {});

} // namespace sojourn
