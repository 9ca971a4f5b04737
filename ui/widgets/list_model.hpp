#pragma once

#include "ui/document/workspace.hpp"
#include "ui/widgets/list_description.hpp"

#include <QAbstractTableModel>
#include <QCoreApplication>

namespace sojourn::ui {

/// A list of the written project as rows and columns, with an empty last row if it can grow.
class ListModel : public QAbstractTableModel {
    Q_DECLARE_TR_FUNCTIONS(ProjectTable)
public:
    ListModel(Workspace& workspace, ListDescription list, QObject* parent);

    [[nodiscard]] const ListDescription& list() const { return list_; }
    void setList(ListDescription list);
    /// Follows the document. Rows come and go at the end, which keeps the cursor where it is.
    void refresh();
    [[nodiscard]] const Project& project() const { return shown_; }
    [[nodiscard]] int items() const { return items_; }
    [[nodiscard]] std::string text(int row, int column) const;

    /// Each is one step to undo, and all or nothing. What goes wrong is shown in the notice bar.
    bool fill(int top, int left, const std::vector<std::vector<std::string>>& cells);
    bool change(const std::function<void(Project&)>& edit);

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

private:
    [[nodiscard]] int rowsFor(int items) const { return items + (list_.append ? 1 : 0); }
    void set(Project& project, std::size_t row, std::size_t column, const std::string& typed) const;
    [[nodiscard]] const Problem* problemIn(int row) const;

    Workspace& workspace_;
    ListDescription list_;
    /// The items and their count change together, whenever the view may ask.
    Project shown_;
    int items_ = 0;
    /// As the views have been told.
    int rows_;
};

} // namespace sojourn::ui
