#pragma once

#include "ui/shell/page_index.hpp"
#include <QStackedWidget>
#include <map>
#include <optional>

namespace sojourn::ui {

/// The pages that suit the project, and the one that is chosen. Pages are made when first visited, and made
/// afresh for each project, so that nothing of one project is ever shown for the next.
class PageStack : public QWidget {
    Q_OBJECT

public:
    explicit PageStack(Workspace& workspace);

    /// Those that are listed for the open project.
    [[nodiscard]] std::vector<PageEntry> entries() const;
    /// Lists the page too, if it was not. Null if there is no such page, or no project.
    Page* show(const QString& key);
    /// Empty if there is no project.
    [[nodiscard]] PageEntry currentEntry() const;
    [[nodiscard]] Page* current() const;

Q_SIGNALS:
    void entriesChanged();
    void shown(const QString& key);

private:
    void list();

    Workspace& workspace_;
    const std::vector<PageEntry> all_ = pageList();
    std::map<QString, Page*> pages_;
    const PageEntry* current_ = nullptr;
    /// The pages that were asked for by name, while the project is of this kind.
    QStringList asked_;
    StudyKind kind_ = StudyKind::Model;
    /// The project without its parameters' values, which a drag changes and no standing depends on.
    std::optional<Project> judged_;
    std::vector<Standing> standings_;
    bool choosing_ = false;
    PageIndex* index_;
    QStackedWidget* stack_;
};

} // namespace sojourn::ui
