#pragma once

#include "core/answer/answer.hpp"
#include "core/chain/transient/steps.hpp"

namespace sojourn {

/// The step in the project's settings, or else a round one that both methods can take.
double chosenStep(const Project& project, const Chain& chain);

/// How far the two methods' probabilities differ at this step, or why they cannot be compared.
struct StepComparison {
    std::optional<Chain> exact;
    std::optional<Chain> firstOrder;
    /// Undefined unless there are both.
    double difference = undefined;
    std::string sentence;
};
/// Throws an Error if neither method can take the step.
StepComparison compareSteps(const Project& project, const Chain& chain, double step, const Progress& progress = {});

/// Exact beside first-order steps: their matrices, their main figures and their course over time.
Answer stepsAnswer(const Project& project, const Progress& progress = {});

} // namespace sojourn
