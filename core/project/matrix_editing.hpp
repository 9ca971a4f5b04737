#pragma once

#include "core/project/project.hpp"

/// A model's transitions seen as a matrix, with rows for from and columns for to. `action` picks the
/// transitions of that action, and empty those that hold under every action.
namespace sojourn {

/// Several transitions between the same states show as their sum.
std::string matrixCell(const Project& project, std::size_t from, std::size_t to, const std::string& action);
/// Empty text or 0 removes the transition. So does a generator's negative diagonal.
void setMatrixCell(Project& project, std::size_t from, std::size_t to, const std::string& action,
                   std::string_view text);

using TextRows = std::vector<std::vector<std::string>>;

/// Takes a block from a spreadsheet. With names in its first row and column it goes by those names;
/// without, it starts at row `top` and column `left`. States are added as needed. If it is the first
/// content of the model and its rows or columns sum to 1, time becomes discrete.
void pasteMatrix(Project& project, const TextRows& cells, std::size_t top, std::size_t left, const std::string& action);

} // namespace sojourn
