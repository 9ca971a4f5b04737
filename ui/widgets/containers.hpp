#pragma once

#include <QString>

class QScrollArea;
class QTabBar;
class QWidget;

namespace sojourn::ui {

/// The tabs that switch between the views of a page.
QTabBar* makeViewTabs(const QString& accessibleName);

/// Scrolls `content` when it does not fit, without a frame or a stop for the Tab key.
QScrollArea* scrolling(QWidget* content);

} // namespace sojourn::ui
