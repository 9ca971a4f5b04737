#pragma once

#include "core/project/editing.hpp"
#include "ui/document/workspace.hpp"

#include <QCoreApplication>
#include <QTableView>

namespace sojourn::ui {

/// A list within the project, described so that one editable table can serve them all.
struct ListDescription {
    struct Column {
        QString title;
        std::function<std::string(const Project&, std::size_t row)> text;
        /// Takes what was typed or pasted, and may throw an Error. Without it the column is read-only.
        std::function<void(Project&, std::size_t row, const std::string&)> set;
        /// Offered while editing, if any.
        std::function<std::vector<std::string>(const Project&, std::size_t row)> choices;
        QString help;
    };

    /// What the list holds, for the undo menu and screen readers, such as "findings".
    QString name;
    std::function<std::size_t(const Project&)> count;
    std::vector<Column> columns;
    /// Without these, rows cannot be added or removed. The rows to remove are in rising order.
    std::function<void(Project&)> append;
    std::function<void(Project&, const std::vector<std::size_t>&)> remove;
    /// Rows are marked with the problems whose place is of this kind.
    std::optional<Place::Kind> kind;
};

/// Edits a list of the written project, each edit or paste as one step to undo. Typing or pasting in
/// the empty last row adds to the list, and Delete removes the selected rows.
class ProjectTable : public QTableView {
    Q_DECLARE_TR_FUNCTIONS(ProjectTable)
public:
    ProjectTable(Workspace& workspace, ListDescription list);

    /// For a list whose columns depend on the project.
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
    class Model;
    class Editor;
    void refresh();
    void fitColumns();
    void copy() const;
    void paste();
    void erase();

    Workspace& workspace_;
    Model* model_;
    int mostRows_ = 0;
};

/// A number typed into a cell. Throws an Error if it is none.
double numberInCell(const std::string& text);

} // namespace sojourn::ui
