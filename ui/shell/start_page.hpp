#pragma once

#include "ui/shell/project_files.hpp"

#include <QCoreApplication>
#include <QScrollArea>

class QVBoxLayout;

namespace sojourn::ui {

/// What the window shows without a project: the examples, the ways to start one's own, and recent files.
class StartPage : public QScrollArea {
    Q_DECLARE_TR_FUNCTIONS(StartPage)
public:
    /// `startFromRecords` asks for a file of records, and `open` for any file.
    StartPage(ProjectFiles& files, const std::function<void()>& startFromRecords, const std::function<void()>& open);

private:
    void showRecentFiles();

    ProjectFiles& files_;
    QVBoxLayout* recent_;
};

} // namespace sojourn::ui
