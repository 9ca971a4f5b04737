#pragma once

#include <QString>

#include <QStringList>
#include <functional>

class QWidget;

/// These return at once, and call back if a file is chosen. They start in the folder last used.
namespace sojourn::ui {

/// `filter` is as for QFileDialog, such as "Projects (*.sojourn)".
void askFileToOpen(QWidget* parent, const QString& title, const QString& filter,
                   std::function<void(const QString&)> chosen);
void askFilesToOpen(QWidget* parent, const QString& title, const QString& filter,
                    std::function<void(const QStringList&)> chosen);
/// The filter for files of records.
QString recordsFilter();

/// `name` is a suggestion without its suffix, and may be the user's own text. `kind` is such as "PDF documents".
void askFileToSave(QWidget* parent, const QString& title, const QString& name, const QString& kind,
                   const QString& suffix, std::function<void(const QString&)> chosen);
/// Asks for a file and writes what `bytes` returns into it, saying so in a message box if that fails.
void exportFile(QWidget* parent, const QString& name, const QString& kind, const QString& suffix,
                std::function<std::string()> bytes);

} // namespace sojourn::ui
