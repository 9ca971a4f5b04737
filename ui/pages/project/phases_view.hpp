#pragma once

#include "ui/document/workspace.hpp"
#include <QWidget>

namespace sojourn::ui {

class ProjectTable;

/// A model's calendar: its phases, and for each of them the other values and the moves at its end.
class PhasesView : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(PhasesView)

public:
    explicit PhasesView(Workspace& workspace);

    void refresh();
    void reveal(int phase);

private:
    Workspace& workspace_;
    ProjectTable* phases_;
    ProjectTable* values_;
    ProjectTable* moves_;
    QWidget* byPhase_ = new QWidget;
    /// What the columns' titles depend on.
    std::vector<std::string> titles_;
};

} // namespace sojourn::ui
