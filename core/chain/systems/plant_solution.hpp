#pragma once

#include "core/chain/plant.hpp"
#include "core/chain/steady/solution.hpp"

namespace sojourn {

/// The long run of a plant by component. Rates and costs are for each unit of time.
struct PlantFigures {
    struct OfPart {
        double failures = 0;
        /// The mean number of its units that are down, and of those that have no part yet.
        double down = 0;
        double waitingForParts = 0;
        /// The share of the system's downtime that would go if it never failed. Undefined unless it was asked for.
        double importance = undefined;
    };

    Plant plant;
    std::vector<OfPart> parts;
};

/// Its costs count by cause: lost output as failed, repairs as maintenance, and crews and stocks as operating.
/// Throws an Error, before any work, if a group is too large.
Solution solvePlant(const Plant& plant, Detail detail, const Progress& progress = {});

} // namespace sojourn
