#pragma once

#include "ui/shell/project_files.hpp"

#include <QCoreApplication>
#include <QWidget>

namespace sojourn::ui {

class Banner;

/// Messages that need no answer, and the offer of work left by a crash. They lie over the foot of the window, so that
/// their coming and going moves nothing.
class Notices : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(Notices)
public:
    Notices(Workspace& workspace, ProjectFiles& files, Recovery& recovery, QWidget* over);

protected:
    bool event(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void offerNextDraft();
    void place();

    Banner* notice_;
    Banner* offer_;
    QTimer fade_;
    std::vector<Draft> drafts_;
    /// Kept on the disk until its work has been saved or has a copy of its own.
    std::optional<Draft> recovered_;
};

} // namespace sojourn::ui
