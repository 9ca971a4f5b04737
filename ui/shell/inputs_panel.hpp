#pragma once

#include "ui/document/workspace.hpp"

#include <QCoreApplication>
#include <QWidget>

class QPushButton;
class QRadioButton;
class QTabWidget;

namespace sojourn::ui {

class Label;
class ParameterRow;

/// The inputs, on a tab for each kind, and the switch between random and calendar inspections.
class InputsPanel : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(InputsPanel)
public:
    explicit InputsPanel(Workspace& workspace);

    /// Moves the focus to a parameter's field. False if it has none here.
    bool reveal(const std::string& parameter);
    /// It also folds away by itself, where there are no inputs.
    void setWanted(bool wanted);
    /// Brings forward the tab that the page needs first.
    void suitPage(const QString& key);

private:
    QWidget* makeTimersSwitch();
    void showInputs();
    void makeTabs();
    void addParameterTabs();

    Workspace& workspace_;
    QTabWidget* tabs_;

    QRadioButton* random_;
    QRadioButton* calendar_;
    QWidget* timers_;
    QPushButton* reset_;
    /// The tabs are made again only when this changes.
    struct Content {
        std::vector<std::pair<std::string, ParameterKind>> parameters;
        bool plan = false;
        bool budget = false;
        bool machine = false;

        bool operator==(const Content&) const = default;
    };
    [[nodiscard]] Content suitableContent() const;

    Content listed_;
    bool wanted_ = true;
    bool hasTimers_ = false;
    std::vector<ParameterRow*> rows_;
    SharedList<Transition> transitionsSeen_;
};

} // namespace sojourn::ui
