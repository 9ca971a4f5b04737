#pragma once

#include "ui/document/workspace.hpp"
#include "ui/widgets/diagram/diagram_canvas.hpp"

namespace sojourn::ui {

class LineOverDiagram;

/// Turns what is done on the diagram, with the pointer, the keys or its menu, into edits of the document.
class DiagramEditor : public DiagramCanvas {
    Q_DECLARE_TR_FUNCTIONS(DiagramEditor)
public:
    explicit DiagramEditor(Workspace& workspace);

    void refresh();
    void showShares(bool shown);
    /// In a free spot, with its name ready to be typed.
    void addNewState();
    void layOut();

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    /// An edit that first writes the positions in view into the project, so that nothing jumps.
    bool edit(const QString& description, const std::function<void(Project&)>& change, const QString& mergeKey = {});
    void addStateAt(Position position);
    void connectStates(std::size_t from, std::size_t to);
    void openSelection();
    void type(QPointF centre, const QString& name, const std::string& text,
              std::function<void(Project&, const std::string&)> take);

    void nudge(double across, double down);
    void stepSelection(int by);
    void copy() const;
    void paste();
    void removeSelection();
    [[nodiscard]] std::vector<std::size_t> selectedStates() const;
    [[nodiscard]] DiagramParts faultyParts(const Diagram& diagram) const;

    Workspace& workspace_;
    Job layoutJob_;
    /// For a project that has no positions of its own.
    std::vector<Position> automatic_;
    bool shares_ = false;
    LineOverDiagram* line_;
};

} // namespace sojourn::ui
