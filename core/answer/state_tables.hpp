#pragma once

#include "core/answer/plot.hpp"
#include "core/chain/chain.hpp"
#include "core/numerics/matrix.hpp"

namespace sojourn {

/// A table with a column for each of more states than this cannot be read.
inline constexpr int mostStatesInAMatrix = 16;

/// The `most` states with the largest weights, in the model's order.
std::vector<int> mainStates(std::span<const double> weights, std::size_t most);
/// For a note; empty if all the states are shown.
std::string onlyMainStates(std::size_t shown, const Chain& chain);

/// A colour for each, the same on every page: the first failed one has that of failure, and the others go in order.
std::vector<int> stateColours(std::span<const Role> roles);
std::vector<int> conditionColours(const Chain& chain);
/// For a scale whose last grade is failure.
std::vector<int> gradeColours(std::size_t grades);
/// Past the eighth the hues come again, and so the line is dashed.
Series stateLine(std::string name, int colour, bool steps);

/// Rows are from, and columns to. If the names would make it too wide, the columns are numbered as the rows are.
Table matrixTable(std::string title, const std::vector<std::string>& names, const Matrix& matrix, Cell::Style style);

} // namespace sojourn
