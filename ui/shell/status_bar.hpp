#pragma once

#include "ui/document/workspace.hpp"

#include <QCoreApplication>
#include <QStatusBar>

class QLabel;
class QProgressBar;
class QPushButton;
class QToolButton;

namespace sojourn::ui {

/// The list of problems, each of which jumps to its place, and the progress of long work with its Cancel.
class StatusBar : public QStatusBar {
    Q_DECLARE_TR_FUNCTIONS(StatusBar)
public:
    explicit StatusBar(Workspace& workspace);

private:
    void showProblems();
    void listProblems();
    void showProgress();

    Workspace& workspace_;
    QToolButton* problems_;
    QLabel* activity_;
    QProgressBar* progress_;
    QPushButton* cancel_;
    QTimer poll_;
};

} // namespace sojourn::ui
