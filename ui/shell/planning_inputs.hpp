#pragma once

#include "ui/document/workspace.hpp"
#include <QWidget>

namespace sojourn::ui {

/// The tabs of inputs that plans and budgets share. They edit the selected scenario, and follow the document
/// themselves.
QWidget* makeCostInputs(Workspace& workspace);
QWidget* makePracticeInputs(Workspace& workspace);
QWidget* makeBudgetInputs(Workspace& workspace);
/// All that the replacement of a machine needs.
QWidget* makeMachineInputs(Workspace& workspace);

} // namespace sojourn::ui
