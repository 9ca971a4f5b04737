#include "ui/widgets/file_dialogs.hpp"

#include "core/base/files.hpp"
#include "ui/document/text.hpp"

#include <QFileDialog>
#include <QMessageBox>
#include <QRegularExpression>
#include <QSettings>
#include <QStandardPaths>

namespace sojourn::ui {
namespace {

QFileDialog* newDialog(QWidget* parent, const QString& title, const QString& filter,
                       std::function<void(const QString&)> chosen) {
    const QString folder =
        QSettings().value("folder", QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation)).toString();
    auto* dialog = new QFileDialog(parent, title, QDir(folder).exists() ? folder : QDir::homePath(), filter);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    QObject::connect(dialog, &QFileDialog::fileSelected, parent, [chosen = std::move(chosen)](const QString& path) {
        QSettings().setValue("folder", QFileInfo(path).absolutePath());
        chosen(path);
    });
    return dialog;
}

} // namespace

void askFileToOpen(QWidget* parent, const QString& title, const QString& filter,
                   std::function<void(const QString&)> chosen) {
    QFileDialog* dialog = newDialog(parent, title, filter + ";;" + QFileDialog::tr("All files (*)"), std::move(chosen));
    dialog->setFileMode(QFileDialog::ExistingFile);
    dialog->open();
}

void askFilesToOpen(QWidget* parent, const QString& title, const QString& filter,
                    std::function<void(const QStringList&)> chosen) {
    QFileDialog* dialog =
        newDialog(parent, title, filter + ";;" + QFileDialog::tr("All files (*)"), [](const QString&) {});
    dialog->setFileMode(QFileDialog::ExistingFiles);
    QObject::connect(dialog, &QFileDialog::filesSelected, parent,
                     [chosen = std::move(chosen)](const QStringList& paths) {
                         if (!paths.isEmpty()) {
                             QSettings().setValue("folder", QFileInfo(paths.front()).absolutePath());
                             chosen(paths);
                         }
                     });
    dialog->open();
}

QString recordsFilter() {
    return QFileDialog::tr("Spreadsheets and text (*.csv *.tsv *.txt *.xlsx *.xlsm *.ods)");
}

void askFileToSave(QWidget* parent, const QString& title, const QString& name, const QString& kind,
                   const QString& suffix, std::function<void(const QString&)> chosen) {
    static const QRegularExpression forbidden(R"([\\/:*?"<>|\x00-\x1f]+)");
    const QString safe = QString(name).replace(forbidden, " ").simplified().left(80);
    QFileDialog* dialog = newDialog(parent, title, kind + " (*." + suffix + ")", std::move(chosen));
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(suffix);
    dialog->selectFile((safe.isEmpty() ? QFileDialog::tr("Untitled") : safe) + "." + suffix);
    dialog->open();
}

void exportFile(QWidget* parent, const QString& name, const QString& kind, const QString& suffix,
                std::function<std::string()> bytes) {
    askFileToSave(parent, QFileDialog::tr("Export"), name, kind, suffix,
                  [parent, bytes = std::move(bytes)](const QString& path) {
                      try {
                          writeFile(pathOf(path), bytes());
                      } catch (const Error& error) {
                          auto* box = new QMessageBox(QMessageBox::Warning, QFileDialog::tr("Export"),
                                                      asRichText(messageOf(error)), QMessageBox::Ok, parent);
                          box->setAttribute(Qt::WA_DeleteOnClose);
                          box->open();
                      }
                  });
}

} // namespace sojourn::ui
