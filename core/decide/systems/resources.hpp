#pragma once

#include "core/chain/plant.hpp"
#include "core/chain/steady/solution.hpp"

namespace sojourn {

/// The members of a crew, or the stock of a component's spares.
struct Resource {
    bool isCrew = false;
    /// The position of the crew or the part.
    int index = 0;
    int present = 0;
    int best = 0;
    /// Of one, for each unit of time. If it is 0 there is no best number, and `best` is the present one.
    double price = 0;
    /// With one more, and with one fewer, and all else as it is. Nothing where that cannot be.
    std::optional<Solution> more;
    std::optional<Solution> fewer;
};

struct Resources {
    std::vector<Resource> each;
    Solution present;
    /// No change of one in any of the numbers, or in two of them at once, costs less.
    Solution best;
    std::vector<std::string> warnings;
};

/// For every crew that has work, and every stock that has a lead time.
Resources bestResources(const Plant& plant, const Progress& progress = {});

} // namespace sojourn
