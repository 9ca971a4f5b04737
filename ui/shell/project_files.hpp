#pragma once

#include "ui/document/recovery.hpp"
#include "ui/document/workspace.hpp"
#include "ui/shell/known_version.hpp"

#include <QHash>

class QWidget;

namespace sojourn::ui {

/// Opens, saves and closes projects for a window, asking first wherever unsaved work would be lost, here or
/// in a file that has changed on disk.
/// Reading and writing happen on worker threads.
class ProjectFiles : public QObject {
    Q_OBJECT
public:
    ProjectFiles(Workspace& workspace, QWidget* window);

    /// `firstPage` is the key of the page to show, or empty for the usual one.
    void open(const QString& path, const QString& firstPage = {});
    /// Opens a built-in example as an untitled copy.
    void openExample(const QString& resource, const QString& firstPage = {});
    /// Opens a project that was made rather than read.
    void adopt(const Project& project, const QString& firstPage = {});
    void recover(const Draft& draft);
    void close();

    /// `then` is called if the project has been saved.
    void save(const std::function<void()>& then = {});
    void saveAs(const std::function<void()>& then = {});
    /// Calls `then` once nothing unsaved is left, or the user has let it go.
    void whenSafe(const std::function<void()>& then);

    /// The file's name, or the title of a project that has none.
    [[nodiscard]] QString displayName() const;
    static QStringList recentFiles();

Q_SIGNALS:
    void opened(const QString& firstPage);
    void recovered(const sojourn::ui::Draft& draft);
    void recentFilesChanged();

private:
    /// Asks first if the file is the project's own and has changed, unless it now holds the version `agreed`.
    void write(const QString& path, const std::function<void()>& then, const QByteArray& agreed = {});
    void askToOverwrite(const FileVersion& found, bool surelyChanged, const std::function<void()>& then);
    void know(const FileVersion& version);
    void remember(const QString& path, bool keep = true);

    Workspace& workspace_;
    Document& document_;
    QWidget* window_;
    /// Checksums by path. Shared with the saves, since one whose result is dropped has changed the file all the same.
    std::shared_ptr<QHash<QString, QByteArray>> known_ = std::make_shared<QHash<QString, QByteArray>>();
    VersionNote note_;
    Job reading_;
    Job writing_;
};

/// Commits what is being typed in the window, so that saving or exporting does not miss it.
void finishTyping(QWidget* window);

} // namespace sojourn::ui
