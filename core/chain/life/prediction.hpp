#pragma once

#include "core/chain/life/life.hpp"

#include <deque>

namespace sojourn {

/// Some assets of a line that are in the same state at the same age.
struct LineMember {
    Outset outset;
    int count = 1;
};

struct PredictionRequest {
    Outset outset;
    /// Counted from now; in discrete time, whole numbers of steps.
    std::vector<double> times;
    /// Survival and remaining life are for this many such assets, failing with the first.
    int series = 1;
    Accuracy accuracy = Accuracy::Full;
    /// Further assets in the series, in other states or of other ages.
    std::vector<LineMember> others;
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
    std::vector<std::string> warnings;
};

/// The lives of a request's assets, each worked out once, and their series.
class LineLife {
public:
    /// Throws an Error for an age or a count that cannot be.
    LineLife(const Chain& chain, const PredictionRequest& request, const Progress& progress);

    LifeSeries& series() { return series_; }
    /// Of the request's own asset, and of its stay.
    Life& first() { return lives_.front(); }
    [[nodiscard]] const std::optional<StayLeft>& firstStay() const { return firstStay_; }
    [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

private:
    std::deque<Life> lives_;
    LifeSeries series_;
    std::optional<StayLeft> firstStay_;
    std::vector<std::string> warnings_;
};

/// Whether what is to come depends on the asset's age, and not only on its state.
bool ageMatters(const Chain& chain);

/// The mean remaining life in each of some states at each of some ages.
struct LifeByAge {
    std::vector<int> states;
    std::vector<double> ages;
    /// means[state][age], by position above. Undefined where the model all but rules the state out at that age.
    std::vector<std::vector<double>> means;
};
/// For the operating states, or the first `mostStates` of them.
LifeByAge lifeByAge(const Chain& chain, std::vector<double> ages, std::size_t mostStates, Accuracy accuracy,
                    const Progress& progress = {});

/// Throws an Error for a negative time, or a part of a step.
Prediction predict(const Chain& chain, const PredictionRequest& request, const Progress& progress = {});
/// The same with the lives of this request, for a caller that uses them too.
Prediction predict(const Chain& chain, const PredictionRequest& request, LineLife& line, const Progress& progress);

} // namespace sojourn
