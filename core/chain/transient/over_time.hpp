#pragma once

#include "core/chain/transient/course.hpp"
#include "core/numerics/matrix.hpp"

/// What is read from a chain's course: its matrix at a time, its averages, and when it settles.
namespace sojourn {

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

/// The same for one of the chain's rewards, which may differ between its phases.
double averageRewardUntil(const Chain& chain, std::size_t reward, double until, Accuracy accuracy,
                          const Progress& progress = {});

} // namespace sojourn
