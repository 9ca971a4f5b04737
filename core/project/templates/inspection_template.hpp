#pragma once

#include "core/project/project.hpp"

namespace sojourn {

struct InspectionTemplate {
    static constexpr int fewestStages = 2;
    static constexpr int mostStages = 8;

    std::string title = "My asset";
    std::string currency;
    /// From as new to the last stage before failure.
    std::vector<std::string> stages = defaultStages(3);

    static std::vector<std::string> defaultStages(int count);
};

/// An asset that wears through stages unseen. It has a state for each true stage and each stage
/// last seen, and is inspected at a rate that depends on the stage last seen. Wear that is found
/// gets a minor or a major job. Wear may be missed, and any stage may fail suddenly; both start at 0.
/// Throws an Error if the stages are too few, too many or not distinct.
Project makeProject(const InspectionTemplate& choices);

} // namespace sojourn
