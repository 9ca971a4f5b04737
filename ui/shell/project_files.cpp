#include "ui/shell/project_files.hpp"

#include "core/base/files.hpp"
#include "core/base/text.hpp"
#include "core/project/file/file.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/file_dialogs.hpp"

#include <QFile>
#include <QFileInfo>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>

#include "core/project/traits.hpp"
#include <mutex>
#include <sstream>

namespace sojourn::ui {
namespace {

struct Opened {
    LoadedProject loaded;
    FileVersion version;
};

Opened read(const QString& path, const Progress& progress) {
    try {
        std::string bytes = readFile(pathOf(path));
        FileVersion version = FileVersion::of(path, bytes);
        return {parseProject(std::move(bytes), progress), std::move(version)};
    } catch (const Error& error) {
        throw error.inFile(utf8(path));
    }
}

struct Saving {
    /// Nothing if the file had changed, and was left as it is.
    std::optional<Project> saved;
    /// What the file now holds.
    FileVersion version;
    /// What it was thought to hold.
    QByteArray expected;
};

/// Only the project's own file is checked. The file dialog has asked about any other.
Saving saveUnlessChanged(const Project& project, const QString& path, const QString& ownPath,
                         QHash<QString, QByteArray>& known, const QByteArray& agreed, const Progress& progress) {
    std::ostringstream text;
    writeProject(text, project, progress);
    const std::string bytes = std::move(text).str();
    const FileVersion own = FileVersion::of(path, bytes);
    static std::mutex oneAtATime; // A save that was replaced must not finish after its successor.
    const std::scoped_lock lock(oneAtATime);
    if (QFileInfo(path).isFile() && QFileInfo(path) == QFileInfo(ownPath)) {
        const FileVersion found = FileVersion::of(path, readFile(pathOf(path)));
        if (found.checksum != known.value(ownPath) && found.checksum != agreed && found.checksum != own.checksum) {
            return {std::nullopt, found, known.value(ownPath)};
        }
    }
    progress.check();
    writeFile(pathOf(path), bytes);
    known[path] = own.checksum;
    return {project, own};
}

} // namespace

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
    connect(&document_, &Document::replaced, this, [this] { know({document_.path()}); });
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

void ProjectFiles::open(const QString& path, const QString& firstPage) {
    const QString absolute = QFileInfo(path).absoluteFilePath();
    const auto show = [this, absolute, firstPage](const Opened& file) {
        const LoadedProject& loaded = file.loaded;
        document_.open(loaded.project, absolute);
        know(file.version);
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
        reading_.start([absolute](const Progress& progress) { return read(absolute, progress); },
                       [this, show, before = document_.written()](const Opened& file) {
                           // A long read leaves time for more edits, which have not been asked about.
                           document_.written() == before ? show(file) : whenSafe([show, file] { show(file); });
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
        document_.open(project, {}, isModelled(project));
        Q_EMIT opened(firstPage);
    });
}

void ProjectFiles::recover(const Draft& draft) {
    whenSafe([this, draft] {
        reading_.start(
            [file = pathOf(draft.file)](const Progress& progress) { return loadProject(file, progress).project; },
            [this, draft](const Project& project) {
                document_.open(project, draft.path, true);
                know(VersionNote::behind(draft));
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

void ProjectFiles::know(const FileVersion& version) {
    note_.keep(version);
    known_ = std::make_shared<QHash<QString, QByteArray>>();
    known_->insert(version.path, version.checksum);
}

void ProjectFiles::askToOverwrite(const FileVersion& found, bool surelyChanged, const std::function<void()>& then) {
    const QString text =
        surelyChanged ? tr("%1 has changed on disk since you opened or saved it. Overwriting it loses those changes.")
                      : tr("%1 may have changed on disk since this work began. Overwriting it loses any such changes.");
    auto* box = new QMessageBox(QMessageBox::Warning, tr("Changed on disk"),
                                asRichText(text.arg(qs(inQuotes(utf8(QFileInfo(found.path).fileName()))))),
                                QMessageBox::Cancel, window_);
    box->setAttribute(Qt::WA_DeleteOnClose);
    QPushButton* overwrite = box->addButton(tr("&Overwrite"), QMessageBox::DestructiveRole);
    QPushButton* elsewhere = box->addButton(tr("Save &as…"), QMessageBox::AcceptRole);
    box->setDefaultButton(elsewhere);
    const auto onClick = [this](QPushButton* button, const std::function<void()>& work) {
        connect(button, &QPushButton::clicked, this,
                [this, work] { QMetaObject::invokeMethod(this, work, Qt::QueuedConnection); });
    };
    onClick(overwrite, [this, found, then] { write(found.path, then, found.checksum); });
    onClick(elsewhere, [this, then] { saveAs(then); });
    connect(&document_, &Document::replaced, box, &QDialog::reject);
    box->open();
}

void ProjectFiles::write(const QString& path, const std::function<void()>& then, const QByteArray& agreed) {
    finishTyping(window_);
    writing_.start(
        [project = document_.written(), path, ownPath = document_.path(), known = known_, agreed](
            const Progress& progress) { return saveUnlessChanged(project, path, ownPath, *known, agreed, progress); },
        [this, path, then](Saving saving) {
            if (!saving.saved) {
                askToOverwrite(saving.version, !saving.expected.isEmpty(), then);
                return;
            }
            note_.keep(saving.version);
            document_.markSaved(std::move(*saving.saved), path);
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
