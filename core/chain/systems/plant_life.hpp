#pragma once

#include "core/chain/life/prediction.hpp"
#include "core/chain/plant.hpp"
#include <deque>

namespace sojourn {

/// The time to a plant's first outage. What is in series and shares no crew fails independently; all else is one chain.
class PlantLife {
public:
    /// For `plants` such plants that fail with the first. Throws an Error if one of the chains is too large.
    PlantLife(const Plant& plant, int plants, const Progress& progress);

    LifeSeries& series() { return series_; }

private:
    std::deque<Life> lives_;
    LifeSeries series_;
};

/// The chances of working and of being down at each time, and the cost so far. If the plant is too large for PlantLife,
/// survival and remaining life are undefined, and a warning says so. Throws an Error for a negative time.
Prediction predictPlant(const Plant& plant, const std::vector<double>& times, int plants,
                        const Progress& progress = {});

} // namespace sojourn
