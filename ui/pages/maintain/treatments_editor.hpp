#pragma once

#include "core/project/settings/records/fleet_settings.hpp"
#include "ui/document/workspace.hpp"
#include <QWidget>

namespace sojourn::ui {

class ProjectTable;

/// The selected scenario's table of treatments, which Plan and Programme share, with a button to read one from a file.
class TreatmentsEditor : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(TreatmentsEditor)

public:
    explicit TreatmentsEditor(Workspace& workspace);
    void setGrades(const std::vector<std::string>& grades);

private:
    void load(const QString& path);

    Workspace& workspace_;
    ProjectTable* table_;
    std::vector<std::string> grades_;
};

} // namespace sojourn::ui
