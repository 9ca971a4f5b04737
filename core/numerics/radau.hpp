#pragma once

#include "core/numerics/matrix.hpp"

#include <array>

namespace sojourn::radau {

/// The five stages of the Radau IIA method of order 9, after the start of the step.
inline constexpr int stages = 5;
inline constexpr int nodeCount = stages + 1;
inline constexpr std::array<double, nodeCount> nodes{
    0, 0.057104196114517682, 0.27684301363812383, 0.58359043236891682, 0.86024013565621945, 1};

using Weights = std::array<double, nodeCount>;

/// The weights of the values at the nodes in their polynomial's value at `fraction` of the step.
Weights interpolation(double fraction);
/// Their weights in the size of that polynomial's highest Chebyshev term, which estimates its error.
const Weights& roughness();
/// Row i: the weights of the stages' values in the integral from the start of a step of length 1 to stage i.
const Matrix& integration();

} // namespace sojourn::radau
