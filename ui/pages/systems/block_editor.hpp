#pragma once

#include "core/answer/block_diagram.hpp"
#include "core/project/systems/system_editing.hpp"
#include "ui/document/workspace.hpp"
#include <QWidget>
#include <set>

namespace sojourn::ui {

/// A system's block diagram. A click, or the arrow keys and Space, choose blocks; what is done with them is up to the
/// page.
class BlockEditor : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(BlockEditor)

public:
    explicit BlockEditor(Workspace& workspace);

    /// The choice is dropped when the structure changes.
    void refresh();
    [[nodiscard]] std::vector<WorksPath> chosen() const;
    std::function<void()> onChoice;

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    [[nodiscard]] QPointF corner() const;
    void toggle(std::size_t box);

    Workspace& workspace_;
    Works shown_;
    BlockDiagram diagram_;
    std::set<std::size_t> chosen_;
    std::size_t cursor_ = 0;
    bool byKeys_ = false;
};

} // namespace sojourn::ui
