#pragma once

#include "ui/document/workspace.hpp"

#include <QCoreApplication>
#include <QWidget>

namespace sojourn::ui {

class Choice;
class Label;
class ProjectTable;

/// The transitions as a matrix that takes a paste from a spreadsheet, for one action at a time.
class MatrixView : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(MatrixView)
public:
    explicit MatrixView(Workspace& workspace);
    void refresh();

private:
    Workspace& workspace_;
    Choice* actions_;
    Label* note_;
    ProjectTable* table_;
    /// The first is empty, for the transitions that always hold.
    std::vector<std::string> actionNames_;
    std::optional<std::string> action_;
    /// What the table's columns were made for: the action, then the states.
    std::vector<std::string> shown_;
};

} // namespace sojourn::ui
