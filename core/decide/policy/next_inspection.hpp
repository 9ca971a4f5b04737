#pragma once

#include "core/base/numbers.hpp"
#include "core/base/progress.hpp"
#include "core/decide/policy/decisions.hpp"

namespace sojourn {

/// An asset that nobody looks at, and so nobody maintains. Times are in steps, or the project's unit.
struct Unwatched {
    double meanLife = undefined;
    /// The longest wait with a chance of failing first that is below the risk. In steps it may be 0.
    double latestLook = undefined;
};

struct NextInspection {
    int state = 0;
    Unwatched leftAlone;
    /// After the policy's action has been taken once, now.
    Unwatched afterAction;
};

/// The chain of an asset that is left alone in every state, and never inspected.
Chain unwatchedChain(const Decisions& decisions);

/// For each of the states, as if found now. Throws an Error unless the risk is between 0 and 1.
std::vector<NextInspection> nextInspections(const Decisions& decisions, const Policy& policy,
                                            std::span<const int> states, double risk, const Progress& progress);

} // namespace sojourn
