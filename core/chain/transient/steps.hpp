#pragma once

#include "core/base/progress.hpp"
#include "core/chain/chain.hpp"
#include "core/project/project.hpp"

namespace sojourn {

/// exp(QH), or I + QH.
enum class StepMethod { Exact, FirstOrder };

template <>
struct Keywords<StepMethod> {
    static constexpr std::array<std::string_view, 2> words{"exact", "first-order"};
};

/// Why a chain cannot be put into steps, if it cannot: only a continuous Markov chain has one matrix for all steps.
std::optional<Problem> obstacleToSteps(const Chain& chain);

/// The longest step that makes no first-order probability negative, rounded down to six digits.
double longestFirstOrderStep(const Chain& chain);

/// The same chain in discrete time. A step costs what is expected during it, from the state in which it begins.
/// Throws an Error for an obstacle, or a step that the method cannot take.
Chain inSteps(const Chain& chain, double step, StepMethod method, const Progress& progress = {});

/// The project with the numbers of such a chain in place of its own model, parameters and scenarios.
Project projectInSteps(const Project& project, const Chain& stepped, StepMethod method);

/// Where the probabilities of one step differ most between two such chains.
struct StepDifference {
    double size = 0;
    int from = 0;
    int to = 0;
};
StepDifference largestDifference(const Chain& first, const Chain& second);

} // namespace sojourn
