#pragma once

#include "core/answer/answer.hpp"
#include "core/decide/search/grid.hpp"

namespace sojourn {

/// Which inputs an analysis varies when the user has not said, over what, and what counts as advice.

/// Those that the planner can decide: the ones that the Best values page searches. That it would be better for nothing
/// to cost anything, or ever to fail, is no advice.
std::vector<std::size_t> decidedParameters(const Project& project);
bool isDecided(const Project& project, std::size_t parameter);

/// Those of `named` that exist, made up to `count` with those that a trainer would most likely move. It solves nothing.
std::vector<std::size_t> likeliestParameters(const Project& project, std::span<const std::string> named,
                                             std::size_t count);

/// The parameter's own range or, if it has none and is not decided, a round one from about half its value to twice.
Range rangeToVary(const Project& project, std::size_t parameter, double value);
/// `count` values over the range. Repair crews and the like have whole values, and so perhaps fewer.
Steps stepsOver(const Project& project, std::size_t parameter, Range range, std::size_t count);
/// The same, with the range widened to hold `value`.
Steps stepsAround(const Project& project, std::size_t parameter, Range range, double value, std::size_t count);

/// The position of the best of the finite values, unless all are alike. Of equals, that with the least `distance` wins.
std::optional<std::size_t> bestAmong(std::span<const double> values, bool moreIsBetter,
                                     const std::function<double(std::size_t)>& distance);

/// The answer for a project whose numbers are all written in place.
Answer nothingToVary(std::string title);

} // namespace sojourn
