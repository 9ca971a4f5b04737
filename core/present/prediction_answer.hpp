#pragma once

#include "core/chain/prediction.hpp"
#include "core/present/answer.hpp"
#include "core/present/wording.hpp"

namespace sojourn {

/// A row for each time: survival, availability, cost and each condition's chance.
Table predictionTable(const Project& project, const Wording& wording, const Prediction& prediction);
Table remainingLifeTable(const Wording& wording, const RemainingLife& life);
std::string remainingLifeSentence(const Wording& wording, const RemainingLife& life);

/// From the present condition in the project's settings: the conditions over time, survival,
/// remaining life, sample futures, and how well the conditions found later were predicted.
Answer predictAnswer(const Project& project, const Progress& progress = {});

} // namespace sojourn
