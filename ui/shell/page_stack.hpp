#pragma once

#include "ui/shell/page_list.hpp"

class QListWidget;
class QStackedWidget;

namespace sojourn::ui {

/// The list of pages and the page that is chosen. Pages are made when first visited, and made
/// afresh for each project, so that nothing of one project is ever shown for the next.
class PageStack : public QWidget {
    Q_OBJECT
public:
    explicit PageStack(Workspace& workspace);

    [[nodiscard]] const std::vector<PageEntry>& entries() const { return entries_; }
    /// Null if there is no such page, or no project.
    Page* show(const QString& key);
    /// Empty if there is no project.
    [[nodiscard]] PageEntry currentEntry() const;
    [[nodiscard]] Page* current() const;

protected:
    void changeEvent(QEvent* event) override;

private:
    void showRow(int row);
    void restyle();

    Workspace& workspace_;
    std::vector<PageEntry> entries_;
    std::vector<Page*> pages_;
    QListWidget* list_;
    QStackedWidget* stack_;
};

} // namespace sojourn::ui
