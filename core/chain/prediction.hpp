#pragma once

#include "core/chain/life.hpp"

namespace sojourn {

struct PredictionRequest {
    Outset outset;
    /// Counted from now; in discrete time, whole numbers of steps.
    std::vector<double> times;
    /// Survival and remaining life are for this many such assets, failing with the first.
    int series = 1;
    Accuracy accuracy = Accuracy::Full;
};

struct PredictedPoint {
    double time = 0;
    std::vector<double> states;
    std::vector<double> conditions;
    double availability = 0;
    double survival = 0;
    double cost = 0;
};

struct Prediction {
    std::shared_ptr<const Labels> labels;
    std::vector<PredictedPoint> points;
    RemainingLife remainingLife;
};

/// Throws an Error for a negative time, or a part of a step.
Prediction predict(const Chain& chain, const PredictionRequest& request, const Progress& progress = {});

} // namespace sojourn
