#pragma once

#include "core/answer/wording.hpp"
#include "core/chain/transient/course.hpp"
#include "core/project/settings/predict_settings.hpp"

namespace sojourn {

/// How well a prediction did against the conditions that were found later.
struct Hindsight {
    std::string sentence;
    Table table;
    /// The findings as points, on an axis of conditions.
    Series found;
    /// One for each finding that cannot be used.
    std::vector<std::string> warnings;
};

/// A finding may name a condition or a state, in any letter case.
Hindsight judgeFindings(const Chain& chain, const Outset& outset, const std::vector<Finding>& findings,
                        const Wording& wording, const Progress& progress);

} // namespace sojourn
