#pragma once

#include "core/answer/table.hpp"

#include <QCoreApplication>
#include <QTableView>
#include <functional>

namespace sojourn::ui {

/// Shows a table of results at its natural height. It sorts by a click on a header, copies to a
/// spreadsheet and exports. A long one scrolls within itself.
class TableView : public QTableView {
    Q_DECLARE_TR_FUNCTIONS(TableView)
public:
    TableView();

    void setTable(Table table);
    /// Is given the name of an asset that is clicked, or chosen with Enter.
    std::function<void(const std::string&)> onAsset;

    /// In a table of assets: shows only the rows whose text has every word of this, and selects an asset's first row.
    void setFilter(const QString& words);
    void selectAsset(const std::string& id);

    /// As it is shown.
    [[nodiscard]] Table table() const;

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    class Model;
    void fit();
    void openAsset(const QModelIndex& index) const;
    void copySelection() const;

    Model* model_;
    /// Measuring every cell waits until the table is on the screen.
    bool measured_ = false;
};

} // namespace sojourn::ui
