#pragma once

#include "core/records/guess/guess.hpp"
#include "ui/document/workspace.hpp"
#include <QCoreApplication>

namespace sojourn::ui {

/// Brings files into the project as its records, on a worker thread. What cannot be read as a table leaves the
/// project's records as they are.
class RecordsIntake {
    Q_DECLARE_TR_FUNCTIONS(RecordsIntake)

public:
    /// What becomes of the records that are there. `Ask` asks if the files could be a further export of them.
    enum class Earlier { Ask, Keep, Replace };

    /// `taken` is called after each change to the project.
    RecordsIntake(Workspace& workspace, QWidget* page, std::function<void()> taken);

    void takeFiles(const QStringList& paths, Earlier earlier);
    void takeText(const QString& name, const QString& text);

private:
    using Files = std::function<std::vector<RecordFile>()>;

    void take(const Files& files, Earlier earlier);
    void ask(const NewFile& instead);
    void replace(const NewFile& taken);
    void add(const Files& files);

    Workspace& workspace_;
    QWidget* page_;
    std::function<void()> taken_;
    Job reading_;
    Job comparing_;
};

} // namespace sojourn::ui
