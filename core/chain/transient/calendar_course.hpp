#pragma once

#include "core/chain/transient/course.hpp"

namespace sojourn {

/// The course of a chain with fixed timers, all just started.
///
/// What fires at time t is what entered the timer's states at t − τ, times exp(Qτ): a linear
/// equation with delays. Firings that follow from the start by timers alone are jumps, and are
/// made at their exact times. The rest is solved by Radau collocation, which holds for stiff
/// models, with steps that adapt to the error. The history keeps the mass that has entered, not its
/// density, so that a narrow peak cannot slip between two nodes.
std::unique_ptr<Course> calendarCourse(const Chain& chain, int from, Accuracy accuracy, const Progress& progress);

} // namespace sojourn
