#pragma once

#include "core/answer/wording.hpp"
#include "core/chain/life/prediction.hpp"

namespace sojourn {

/// More than this cannot be told apart in a chart.
inline constexpr std::size_t mostConditionsShown = 12;

/// The conditions that are ever likely, in their own order.
std::vector<int> mainConditions(const Prediction& prediction);
/// In the whole line.
double assetsIn(const PredictionRequest& request);

/// A row for each time: survival, availability, cost and each condition's chance.
Table predictionTable(const Project& project, const Wording& wording, const Prediction& prediction);
Table remainingLifeTable(const Wording& wording, const RemainingLife& life);
std::string remainingLifeSentence(const Wording& wording, const RemainingLife& life);
/// The same for the request's line, if it has more than one asset.
std::string remainingLifeSentence(const Wording& wording, const PredictionRequest& request, const RemainingLife& life);
Table lifeByAgeTable(const Wording& wording, const Labels& labels, const LifeByAge& lives);

} // namespace sojourn
