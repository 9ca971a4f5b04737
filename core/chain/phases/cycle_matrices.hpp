#pragma once

#include "core/chain/phases/stages.hpp"
#include "core/chain/transient/ladder.hpp"
#include "core/numerics/exponential.hpp"

namespace sojourn {

/// What each phase, and a whole cycle, does to a spread over the nodes. The rates must not change with age.
struct CycleMatrices {
    struct OfPhase {
        /// Through one run, before its jump.
        Passage passage;
        /// One run with its jump.
        Ladder::Rung run;
        /// All its runs, and the sum of the matrices that lead to the start of each.
        Ladder::Rung runs;
        Matrix starts;
    };

    CycleMatrices(const Chain& chain, const Progress& progress);

    Stages stages;
    std::vector<OfPhase> phases;
    Ladder::Rung cycle;
};

} // namespace sojourn
