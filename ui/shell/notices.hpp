#pragma once

#include "ui/shell/project_files.hpp"

#include <QCoreApplication>
#include <QWidget>

namespace sojourn::ui {

class Banner;

/// The bars at the top of the window: messages that need no answer, and the offer of work left by a crash.
class Notices : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(Notices)
public:
    Notices(Workspace& workspace, ProjectFiles& files, Recovery& recovery);

private:
    void offerNextDraft();

    Banner* notice_;
    Banner* offer_;
    QTimer fade_;
    std::vector<Draft> drafts_;
    /// Kept on the disk until its work has been saved or has a copy of its own.
    std::optional<Draft> recovered_;
};

} // namespace sojourn::ui
