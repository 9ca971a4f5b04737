#include "ui/document/recovery.hpp"

#include "core/base/files.hpp"
#include "core/project/file/file.hpp"
#include "ui/document/text.hpp"

#include <QDir>
#include <QLockFile>
#include <QStandardPaths>
#include <QUuid>

#include <mutex>

namespace sojourn::ui {
namespace {

QString folder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery";
}

/// Beside a draft: the project's path on the first line, then its title.
QString originFile(const QString& draft) {
    return draft + ".origin";
}

std::unique_ptr<QLockFile> lockFor(const QString& draft) {
    auto lock = std::make_unique<QLockFile>(draft + ".lock");
    lock->setStaleLockTime(0); // Stale only if its process is gone, however old it is.
    return lock;
}

} // namespace

void Draft::discard() const {
    QFile::remove(file);
    QFile::remove(originFile(file));
}

/// The mutex keeps a write that is ending from bringing back a copy that has just been removed.
struct Recovery::Copy {
    std::mutex mutex;
    QString file = folder() + "/" + QUuid::createUuid().toString(QUuid::Id128) + ".sojourn";
};

Recovery::Recovery(const Document& document)
    : document_(document), copy_(std::make_shared<Copy>()), lock_(lockFor(copy_->file)), job_(board_, {}) {
    pause_.setSingleShot(true);
    pause_.setInterval(1000);
    connect(&pause_, &QTimer::timeout, this, &Recovery::keep);
    connect(&document_, &Document::changed, this, [this] {
        if (!document_.modified()) {
            remove();
        } else if (!pause_.isActive()) {
            pause_.start();
        }
    });
}

Recovery::~Recovery() {
    remove();
}

void Recovery::remove() {
    pause_.stop();
    job_.cancel();
    if (lock_->isLocked()) {
        const std::scoped_lock lock(copy_->mutex);
        Draft{copy_->file}.discard();
        lock_->unlock();
    }
}

void Recovery::keep() {
    if (job_.running()) {
        pause_.start();
        return;
    }
    if (!lock_->isLocked()) {
        QDir().mkpath(folder());
        lock_->tryLock();
    }
    job_.start(
        [copy = copy_, draft = pathOf(copy_->file), origin = pathOf(originFile(copy_->file)),
         project = document_.written(), path = utf8(document_.path())](const Progress& progress) {
            const std::scoped_lock lock(copy->mutex);
            progress.check();
            writeFile(origin, path + "\n" + project.title);
            saveProject(project, draft, progress);
            return true;
        },
        [this](bool) { Q_EMIT kept(); },
        [this](const Error& error) {
            if (!std::exchange(warned_, true)) {
                Q_EMIT failed(
                    tr("Unsaved work cannot be kept safe from a crash, so save often. %1").arg(messageOf(error)));
            }
        });
}

std::vector<Draft> Recovery::abandonedDrafts() {
    std::vector<Draft> drafts;
    for (const QFileInfo& found : QDir(folder()).entryInfoList({"*.sojourn"}, QDir::Files, QDir::Time)) {
        if (lockFor(found.filePath())->tryLock()) {
            QFile origin(originFile(found.filePath()));
            const QString text = origin.open(QIODevice::ReadOnly) ? QString::fromUtf8(origin.readAll()) : QString();
            drafts.push_back({found.filePath(), text.section('\n', 0, 0), text.section('\n', 1), found.lastModified()});
        }
    }
    return drafts;
}

} // namespace sojourn::ui
