#pragma once

#include "core/chain/prediction.hpp"
#include "core/present/answer.hpp"
#include "core/present/wording.hpp"

namespace sojourn {

/// A row for each time: survival, availability, cost and each condition's chance.
Table predictionTable(const Project& project, const Wording& wording, const Prediction& prediction);
Table remainingLifeTable(const Wording& wording, const RemainingLife& life);
std::string remainingLifeSentence(const Wording& wording, const RemainingLife& life);
/// The same for the request's line, if it has more than one asset.
std::string remainingLifeSentence(const Wording& wording, const PredictionRequest& request, const RemainingLife& life);
Table lifeByAgeTable(const Wording& wording, const Labels& labels, const LifeByAge& lives);

/// From the present condition in the project's settings: the conditions over time, survival,
/// remaining life by grade and age, that of a line, sample futures, and how well the conditions found later were
/// predicted.
Answer predictAnswer(const Project& project, const Progress& progress = {});

} // namespace sojourn
