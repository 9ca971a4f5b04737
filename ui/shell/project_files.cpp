#include "ui/shell/project_files.hpp"

#include "core/base/text.hpp"
#include "core/project/file/file.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/file_dialogs.hpp"

#include <QFile>
#include <QFileInfo>
#include <QMessageBox>
#include <QSettings>

#include <mutex>

namespace sojourn::ui {

void finishTyping(QWidget* window) {
    QWidget* focused = window->focusWidget();
    if (auto* field = dynamic_cast<TextField*>(focused)) {
        field->finish();
    } else if (focused != nullptr && (focused->inherits("QLineEdit") || focused->inherits("QComboBox"))) {
        focused->clearFocus(); // A table's editor commits when it loses the focus.
    }
}

ProjectFiles::ProjectFiles(Workspace& workspace, QWidget* window)
    : workspace_(workspace), document_(workspace.document()), window_(window),
      reading_(workspace.jobs(), tr("Opening")), writing_(workspace.jobs(), tr("Saving")) {
    connect(&document_, &Document::replaced, &writing_, &Job::cancel);
    connect(&writing_, &Job::cancelledByUser, this, [this] {
        Q_EMIT workspace_.noticeRequested(tr("Saving was cancelled, so the project is still unsaved."),
                                          Workspace::Tone::Trouble);
    });
}

QString ProjectFiles::displayName() const {
    const QString title = qs(document_.written().title).simplified();
    return !document_.path().isEmpty() ? QFileInfo(document_.path()).completeBaseName()
           : title.isEmpty()           ? tr("Untitled")
                                       : title;
}

QStringList ProjectFiles::recentFiles() {
    return QSettings().value("recent").toStringList();
}

void ProjectFiles::remember(const QString& path, bool keep) {
    constexpr int most = 8;
    QStringList recent = recentFiles();
    recent.removeAll(path);
    QSettings().setValue("recent", keep ? (QStringList{path} + recent).mid(0, most) : recent);
    Q_EMIT recentFilesChanged();
}

void ProjectFiles::whenSafe(const std::function<void()>& then) {
    finishTyping(window_);
    if (!document_.modified()) {
        then();
        return;
    }
    auto* box = new QMessageBox(QMessageBox::Question, tr("Unsaved changes"),
                                asRichText(tr("Save the changes to %1?").arg(qs(inQuotes(utf8(displayName()))))),
                                QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, window_);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setDefaultButton(QMessageBox::Save);
    connect(
        box, &QMessageBox::finished, this,
        [this, then](int answer) {
            if (answer == QMessageBox::Save) {
                save(then);
            } else if (answer == QMessageBox::Discard) {
                then();
            }
        },
        Qt::QueuedConnection);
    box->open();
}

void ProjectFiles::askToOpen() {
    askFileToOpen(window_, tr("Open a project"), tr("Sojourn projects (*.sojourn)"),
                  [this](const QString& path) { open(path); });
}

void ProjectFiles::open(const QString& path, const QString& firstPage) {
    const QString absolute = QFileInfo(path).absoluteFilePath();
    const auto show = [this, absolute, firstPage](const LoadedProject& loaded) {
        document_.open(loaded.project, absolute);
        remember(absolute);
        Q_EMIT opened(firstPage);
        if (!loaded.warnings.empty()) {
            Q_EMIT workspace_.noticeRequested(qs(loaded.warnings).mid(0, 4).join('\n'), Workspace::Tone::News);
        }
    };
    const auto failed = [this, absolute](const Error& error) {
        if (!QFileInfo::exists(absolute)) {
            remember(absolute, false);
        }
        workspace_.failureNotice()(error);
    };
    whenSafe([=, this] {
        reading_.start([file = pathOf(absolute)](const Progress& progress) { return loadProject(file, progress); },
                       [this, show, before = document_.written()](const LoadedProject& loaded) {
                           // A long read leaves time for more edits, which have not been asked about.
                           document_.written() == before ? show(loaded) : whenSafe([show, loaded] { show(loaded); });
                       },
                       failed);
    });
}

void ProjectFiles::openExample(const QString& resource, const QString& firstPage) {
    QFile file(resource);
    const std::string bytes = file.open(QIODevice::ReadOnly) ? file.readAll().toStdString() : "";
    whenSafe([this, bytes, firstPage] {
        reading_.start([bytes](const Progress& progress) { return parseProject(bytes, progress).project; },
                       [this, firstPage](const Project& project) {
                           document_.open(project, {});
                           Q_EMIT opened(firstPage);
                       },
                       workspace_.failureNotice());
    });
}

void ProjectFiles::adopt(const Project& project, const QString& firstPage) {
    whenSafe([this, project, firstPage] {
        reading_.cancel();
        document_.open(project, {}, !project.model.states.empty());
        Q_EMIT opened(firstPage);
    });
}

void ProjectFiles::recover(const Draft& draft) {
    whenSafe([this, draft] {
        reading_.start(
            [file = pathOf(draft.file)](const Progress& progress) { return loadProject(file, progress).project; },
            [this, draft](const Project& project) {
                document_.open(project, draft.path, true);
                Q_EMIT opened({});
                Q_EMIT recovered(draft);
            },
            workspace_.failureNotice());
    });
}

void ProjectFiles::close() {
    whenSafe([this] {
        reading_.cancel();
        document_.close();
    });
}

void ProjectFiles::save(const std::function<void()>& then) {
    document_.path().isEmpty() ? saveAs(then) : write(document_.path(), then);
}

void ProjectFiles::saveAs(const std::function<void()>& then) {
    askFileToSave(window_, tr("Save the project"), displayName(), tr("Sojourn projects"), "sojourn",
                  [this, then](const QString& path) { write(path, then); });
}

void ProjectFiles::write(const QString& path, const std::function<void()>& then) {
    finishTyping(window_);
    writing_.start(
        [project = document_.written(), file = pathOf(path)](const Progress& progress) {
            static std::mutex oneAtATime; // A save that was replaced must not finish after its successor.
            const std::scoped_lock lock(oneAtATime);
            progress.check();
            saveProject(project, file, progress);
            return project;
        },
        [this, path, then](Project saved) {
            document_.markSaved(std::move(saved), path);
            remember(path);
            if (then) {
                whenSafe(then);
            }
        },
        [this](const Error& error) {
            Q_EMIT workspace_.noticeRequested(tr("The project was not saved, and any earlier file is unchanged.") +
                                                  "\n" + messageOf(error),
                                              Workspace::Tone::Trouble);
        });
}

} // namespace sojourn::ui
