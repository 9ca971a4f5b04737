#pragma once

#include "ui/document/workspace.hpp"
#include "ui/widgets/list_description.hpp"

#include <QCoreApplication>
#include <QTableView>

namespace sojourn::ui {

class ListModel;

/// Edits a list of the written project, each edit or paste as one step to undo. Typing or pasting in
/// the empty last row adds to the list, and Delete removes the selected rows.
class ProjectTable : public QTableView {
    Q_DECLARE_TR_FUNCTIONS(ProjectTable)
public:
    ProjectTable(Workspace& workspace, ListDescription list);

    /// For a list, or only its columns, that depend on more than the project.
    void setList(ListDescription list);
    void setColumns(std::vector<ListDescription::Column> columns);
    /// Makes the table as tall as its rows, up to this many, for use within a page.
    void fitRows(int most);
    /// Replaces what Paste does, for a table that takes a whole block in a way of its own.
    std::function<void(const std::vector<std::vector<std::string>>&)> onPaste;
    /// Fills cells from the current one on, adding rows as needed. A copy of the header is skipped.
    void pasteCells(std::vector<std::vector<std::string>> cells);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    class Editor;
    void refresh();
    void fitColumns();
    void copy() const;
    void paste();
    void erase();

    Workspace& workspace_;
    ListModel* model_;
    int mostRows_ = 0;
};

} // namespace sojourn::ui
