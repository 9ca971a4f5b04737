#pragma once

#include "core/chain/course.hpp"
#include "core/chain/matrix.hpp"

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

/// Throws an Error for a negative time, or a part of a step.
void checkTime(const Chain& chain, double time);
/// Row i: the chance of each state at a time, for a new asset that has just entered state i.
Matrix matrixAt(const Chain& chain, double time, Accuracy accuracy, const Progress& progress = {});

/// Half the sum of the gaps between two spreads: the most by which the chance of any set of states differs.
double distanceBetween(std::span<const double> first, std::span<const double> second);

/// The time from which the course stays within `distance` of the long run `shares`. It is infinite if
/// that does not come, as in a periodic chain, or on a calendar not within a thousand of the longest stays.
/// Throws an Error unless the distance lies from 1e-9 up to 1.
double timeToSettle(const Chain& chain, Course& course, std::span<const double> shares, double distance,
                    const Progress& progress = {});

/// The longest mean stay in a state that can be left, or 1 if none can. A fixed timer ends a stay.
double longestStay(const Chain& chain);

/// The expected average of `values`, one for each state, from the start up to a time.
double averageUntil(Chain chain, std::vector<double> values, double until, Accuracy accuracy,
                    const Progress& progress = {});

} // namespace sojourn
