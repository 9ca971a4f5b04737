#pragma once

#include "ui/widgets/project_table.hpp"

/// The model's four lists as editable tables. Their titles carry the project's units.
namespace sojourn::ui {

ListDescription statesList(const Project& project);
ListDescription transitionsList(const Project& project);
ListDescription actionsList(const Project& project);
ListDescription parametersList();

/// The transitions of one action, or with none those that always hold, as a matrix.
ListDescription matrixList(const Project& project, const std::string& action);

} // namespace sojourn::ui
