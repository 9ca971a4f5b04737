#pragma once

#include "core/chain/steady/first_passage.hpp"
#include "core/chain/transient/stay_left.hpp"

namespace sojourn {

class GeneralCourse;

/// The time to the first failure where rates change with age, so that no linear system gives it.
struct AgeingLife {
    /// Both are infinite unless failure is certain.
    double mean = infinity;
    double operatingMean = infinity;
    double eventualFailure = 1;
};

/// Follows a course of `stopped`, whose failed states are never left, from `from` until its fate is settled.
AgeingLife followToTheEnd(GeneralCourse& course, const Chain& stopped, int from, Accuracy accuracy);

/// From each state at age 0.
FirstPassage timeToFailureFromNew(const Chain& chain, const Progress& progress);

} // namespace sojourn
