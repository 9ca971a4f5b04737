#pragma once

#include "ui/shell/page_list.hpp"
#include <QListWidget>

namespace sojourn::ui {

/// The list of pages at the side of the window, with its headings. A page that waits for a step is dimmed, and says
/// which.
class PageIndex : public QListWidget {
    Q_OBJECT

public:
    struct Line {
        const PageEntry* entry = nullptr;
        QString waitsFor;

        bool operator==(const Line&) const = default;
    };

    PageIndex();
    /// The entries must outlive the list.
    void showLines(const std::vector<Line>& lines, const QString& current);
    [[nodiscard]] const std::vector<Line>& lines() const { return lines_; }
    /// Null if the page is not listed.
    [[nodiscard]] QListWidgetItem* itemOf(const QString& key) const;

Q_SIGNALS:
    void chosen(const QString& key);

protected:
    void changeEvent(QEvent* event) override;

private:
    void fill();

    std::vector<Line> lines_;
};

} // namespace sojourn::ui
