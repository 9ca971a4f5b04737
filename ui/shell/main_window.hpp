#pragma once

#include "ui/shell/project_files.hpp"

#include <QMainWindow>

class QSplitter;
class QStackedWidget;

namespace sojourn::ui {

class InputsPanel;
class PageStack;
class ScenarioBar;

/// Lays out the window's parts and passes requests between them. What they do is in the parts themselves.
class MainWindow : public QMainWindow {
    Q_OBJECT
public:
    MainWindow();
    ~MainWindow() override;

    [[nodiscard]] Workspace& workspace() { return workspace_; }
    [[nodiscard]] ProjectFiles& files() { return files_; }
    [[nodiscard]] PageStack& pages() const { return *pages_; }
    [[nodiscard]] InputsPanel& inputs() const { return *inputs_; }
    [[nodiscard]] ScenarioBar& scenarios() const { return *scenarios_; }

    /// A file from the command line or a drop: a table is taken for records, and a model is opened or imported.
    void openFile(const QString& path) { openFiles({path}); }
    /// Several tables are the records of one study.
    void openFiles(QStringList paths);
    void importModel(const QString& path);
    /// Asks for a file of records, and starts a new project from it.
    void startFromRecords();
    /// Asks for any file that openFile takes.
    void askToOpen();

Q_SIGNALS:
    void reportRequested();

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    QWidget* makeStudyView();
    void showDocument();
    void showPage(const QString& key);
    void reveal(const Place& place);
    void takeRecords(const QStringList& paths, bool intoNewProject);

    Workspace workspace_;
    ProjectFiles files_;
    Recovery recovery_;
    Job importing_;
    PageStack* pages_;
    InputsPanel* inputs_;
    ScenarioBar* scenarios_;
    QSplitter* splitter_;
    QStackedWidget* views_;
    bool mayClose_ = false;
};

} // namespace sojourn::ui
