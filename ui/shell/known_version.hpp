#pragma once

#include "ui/document/recovery.hpp"

#include <QByteArray>

namespace sojourn::ui {

/// What a file held when a window last read or wrote it.
struct FileVersion {
    QString path;
    /// Empty if it is not known.
    QByteArray checksum;

    static FileVersion of(QString path, std::string_view bytes);
};

/// Notes a window's version of its file in the user's data folder, so that work recovered after a crash still knows
/// what it began from. Like the copy of the work, the note is locked while this run lives.
class VersionNote {
public:
    /// Also clears away the notes that no draft needs any more.
    VersionNote();
    VersionNote(const VersionNote&) = delete;
    VersionNote& operator=(const VersionNote&) = delete;
    ~VersionNote();

    void keep(const FileVersion& version);
    /// Its checksum is unknown unless the runs that ended badly with that file open agree on it.
    static FileVersion behind(const Draft& draft);

private:
    QString file_;
    std::unique_ptr<QLockFile> lock_;
};

} // namespace sojourn::ui
