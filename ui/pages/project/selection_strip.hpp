#pragma once

#include "ui/widgets/diagram/diagram_canvas.hpp"
#include "ui/widgets/project_table.hpp"

namespace sojourn::ui {

/// The rows of the States or Transitions table for what is selected in the diagram, to edit without leaving it.
class SelectionStrip : public ProjectTable {
public:
    explicit SelectionStrip(Workspace& workspace);
    void follow(const DiagramCanvas& canvas);

private:
    SelectionStrip(Workspace& workspace, const std::shared_ptr<std::vector<std::size_t>>& rows);

    Workspace& workspace_;
    /// Positions in the project's list. The table's description reads them too.
    std::shared_ptr<std::vector<std::size_t>> rows_;
    bool ofStates_ = true;
};

} // namespace sojourn::ui
