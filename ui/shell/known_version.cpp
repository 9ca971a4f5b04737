#include "ui/shell/known_version.hpp"

#include <QCryptographicHash>
#include <QDir>
#include <QLockFile>
#include <QStandardPaths>
#include <QUuid>

#include <algorithm>

namespace sojourn::ui {
namespace {

QString folder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/versions";
}

std::unique_ptr<QLockFile> lockFor(const QString& note) {
    auto lock = std::make_unique<QLockFile>(note + ".lock");
    lock->setStaleLockTime(0);
    return lock;
}

/// By the note's own file. A note is the checksum on one line, then the path.
std::map<QString, FileVersion> abandonedNotes() {
    std::map<QString, FileVersion> notes;
    for (const QFileInfo& found : QDir(folder()).entryInfoList({"*.version"}, QDir::Files)) {
        QFile file(found.filePath());
        if (lockFor(found.filePath())->tryLock() && file.open(QIODevice::ReadOnly)) {
            const QByteArray checksum = file.readLine().trimmed();
            notes[found.filePath()] = {QString::fromUtf8(file.readAll()), checksum};
        }
    }
    return notes;
}

} // namespace

FileVersion FileVersion::of(QString path, std::string_view bytes) {
    return {std::move(path),
            QCryptographicHash::hash(QByteArrayView(bytes.data(), std::ssize(bytes)), QCryptographicHash::Blake2b_256)
                .toHex()};
}

VersionNote::VersionNote()
    : file_(folder() + "/" + QUuid::createUuid().toString(QUuid::Id128) + ".version"), lock_(lockFor(file_)) {
    const std::map<QString, FileVersion> notes = abandonedNotes();
    const std::vector<Draft> drafts = notes.empty() ? std::vector<Draft>() : Recovery::abandonedDrafts();
    for (const auto& note : notes) {
        if (std::none_of(drafts.begin(), drafts.end(),
                         [&](const Draft& draft) { return draft.path == note.second.path; })) {
            QFile::remove(note.first);
        }
    }
}

VersionNote::~VersionNote() {
    QFile::remove(file_);
}

void VersionNote::keep(const FileVersion& version) {
    QFile file(file_);
    if (version.path.isEmpty()) {
        file.remove();
        return;
    }
    // If the note cannot be written, a recovered project asks before it is saved.
    if ((lock_->isLocked() || (QDir().mkpath(folder()) && lock_->tryLock())) && file.open(QIODevice::WriteOnly)) {
        file.write(version.checksum + '\n' + version.path.toUtf8());
    }
}

FileVersion VersionNote::behind(const Draft& draft) {
    QSet<QByteArray> checksums;
    for (const auto& [file, version] : abandonedNotes()) {
        if (version.path == draft.path) {
            checksums.insert(version.checksum);
        }
    }
    return {draft.path, checksums.size() == 1 ? *checksums.cbegin() : QByteArray()};
}

} // namespace sojourn::ui
