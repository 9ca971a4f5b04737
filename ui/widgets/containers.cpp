#include "ui/widgets/containers.hpp"

#include <QScrollArea>
#include <QTabBar>

namespace sojourn::ui {

QTabBar* makeViewTabs(const QString& accessibleName) {
    auto* tabs = new QTabBar;
    tabs->setDocumentMode(true);
    tabs->setExpanding(false);
    tabs->setAccessibleName(accessibleName);
    return tabs;
}

QScrollArea* scrolling(QWidget* content) {
    auto* scroller = new QScrollArea;
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setFocusPolicy(Qt::NoFocus);
    scroller->setWidgetResizable(true);
    scroller->setWidget(content);
    return scroller;
}

} // namespace sojourn::ui
