#pragma once

#include "core/chain/transient/course.hpp"
#include "core/numerics/matrix.hpp"

namespace sojourn {

/// The most states for which a full matrix is formed.
inline constexpr int mostDenseStates = 1500;

/// The course of a Markov chain, from the matrices for 1, 2, 4, ... short lengths of time or steps.
/// Any time is then a few products of a vector with those, however stiff the model or long the time.
/// A chain too large for such matrices is handed to sparseCourse.
std::unique_ptr<Course> denseCourse(const Chain& chain, int from, const Progress& progress);

/// The probabilities of one step of a discrete chain. A state that is never left keeps its asset.
Matrix stepMatrix(const Chain& chain);

} // namespace sojourn
