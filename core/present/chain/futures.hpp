#pragma once

#include "core/answer/wording.hpp"
#include "core/chain/life/prediction.hpp"
#include "core/project/settings/predict_settings.hpp"

namespace sojourn {

/// Sample futures of the condition, with their average beside the exact expectation.
/// Conditions are averaged by their order in the model, and so only if they are grades.
Plot futuresPlot(const Chain& chain, const Outset& outset, const std::optional<StayLeft>& left, const Prediction& exact,
                 const PredictSettings& settings, const Wording& wording);

} // namespace sojourn
