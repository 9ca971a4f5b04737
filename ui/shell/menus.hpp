#pragma once

#include "ui/shell/main_window.hpp"

class QMenu;

namespace sojourn::ui {

/// Where a feature adds its own entries.
struct Menus {
    MainWindow& window;
    /// The parent for objects that hold a Job. It is destroyed before the workspace.
    QObject& owner;
    QMenu& importing;
    /// In the File menu, before Import; for the report.
    QMenu& file;
    QAction& endOfReports;
    QMenu& exporting;
    QMenu& view;
    QMenu& learn;
    QMenu& help;

    /// Keeps the action enabled only while a project is open, and returns it.
    QAction* needsProject(QAction* action) const;
};

void addMenus(MainWindow& window);
/// Calls each feature's function, from feature_list.cpp.
void addFeatures(const Menus& menus);

} // namespace sojourn::ui
