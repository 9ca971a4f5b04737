#pragma once

#include "ui/document/document.hpp"
#include "ui/document/job.hpp"

#include <QDateTime>

class QLockFile;

namespace sojourn::ui {

/// Work left behind by a run of the program that did not end properly.
struct Draft {
    QString file;
    /// Where its project was last saved; empty if it never was.
    QString path;
    QString title;
    QDateTime written;

    void discard() const;
};

/// Keeps a copy of unsaved work in the user's data folder, a moment after each change. The copy is
/// locked while this run lives, which is how a later run knows that it was left behind.
class Recovery : public QObject {
    Q_OBJECT
public:
    explicit Recovery(const Document& document);
    /// Removes the copy: whoever closes the window has been asked about unsaved work.
    ~Recovery() override;

    /// Newest first.
    static std::vector<Draft> abandonedDrafts();

Q_SIGNALS:
    void kept();
    void failed(const QString& message);

private:
    struct Copy;
    void keep();
    void remove();

    const Document& document_;
    std::shared_ptr<Copy> copy_;
    std::unique_ptr<QLockFile> lock_;
    QTimer pause_;
    /// Its own, so that Cancel in the status bar does not stop it.
    JobBoard board_;
    Job job_;
    bool warned_ = false;
};

} // namespace sojourn::ui
