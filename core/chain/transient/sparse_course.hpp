#pragma once

#include "core/chain/transient/course.hpp"

namespace sojourn {

/// The course of a large Markov chain, one step at a time. In continuous time the steps come at random
/// at a rate above the fastest (uniformisation), and a moment is their mixture by Poisson weights.
///
/// Once the states that can be left keep their proportions, all later times follow in closed form,
/// so a rare failure can be followed for as long as it takes. A time that needs more than `mostWork`
/// multiplications before that is refused with an Error.
std::unique_ptr<Course> sparseCourse(const Chain& chain, int from, const Progress& progress, double mostWork = 3e10);

} // namespace sojourn
