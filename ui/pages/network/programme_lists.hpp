#pragma once

#include "ui/document/workspace.hpp"
#include "ui/widgets/list_description.hpp"

namespace sojourn::ui {

class StoryWindow;

/// The work that is pinned or barred, and the budget of each year.
ListDescription commitmentList(const std::vector<std::string>& treatments);
ListDescription yearlyBudgetList();

/// Gives an asset's story the controls that pin, move and bar its work.
void addPinning(StoryWindow& story, Workspace& workspace);

} // namespace sojourn::ui
