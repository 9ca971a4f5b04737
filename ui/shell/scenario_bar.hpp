#pragma once

#include "ui/document/workspace.hpp"

#include <QCoreApplication>
#include <QWidget>

class QMenu;

namespace sojourn::ui {

class Choice;

/// Chooses the scenario to look at and what the headline is compared with, and adds, renames and removes scenarios.
class ScenarioBar : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(ScenarioBar)
public:
    explicit ScenarioBar(Workspace& workspace);

    [[nodiscard]] QMenu* menu() const { return menu_; }
    void askForNewScenario();

private:
    void showScenarios();
    void keepChangesAsScenario();
    void rename();
    void remove();
    void adopt();
    void askName(const QString& title, const std::string& suggestion, std::function<void(const std::string&)> named);

    Workspace& workspace_;
    Document& document_;
    Choice* scenario_;
    Choice* baseline_;
    QMenu* menu_;
    QAction* keep_;
    std::vector<QAction*> forScenario_;
};

} // namespace sojourn::ui
