#pragma once

#include "core/chain/chain.hpp"
#include "core/chain/matrix.hpp"
#include "core/present/table.hpp"

namespace sojourn {

/// A table with a column for each of more states than this cannot be read.
inline constexpr int mostStatesInAMatrix = 16;

/// The `most` states with the largest weights, in the model's order.
std::vector<int> mainStates(std::span<const double> weights, std::size_t most);
/// For a table's note, with a space in front; empty if all the states are shown.
std::string onlyMainStates(std::size_t shown, const Chain& chain);

/// Rows are from, and columns to. If the names would make it too wide, the columns are numbered as the rows are.
Table matrixTable(std::string title, const std::vector<std::string>& names, const Matrix& matrix, Cell::Style style);

} // namespace sojourn
