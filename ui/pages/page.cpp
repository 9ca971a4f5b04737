#include "ui/pages/page.hpp"

#include <utility>

namespace sojourn::ui {

Page::Page(Workspace& workspace) : workspace_(workspace) {
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    connect(&document(), &Document::changed, this, [this] {
        behind_ = !isVisible();
        if (!behind_) {
            refresh();
        }
    });
}

void Page::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    if (std::exchange(behind_, false)) {
        refresh();
    }
}

} // namespace sojourn::ui
