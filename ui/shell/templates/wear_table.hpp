#pragma once

#include "core/project/templates/grades_template.hpp"

#include <QCoreApplication>
#include <QTableWidget>

#include <functional>

namespace sojourn::ui {

/// A row for each grade: its name, then its chance in per cent of being in each grade one step later.
/// Only the chances of getting worse are typed; the chance of staying follows.
class WearTable : public QTableWidget {
    Q_DECLARE_TR_FUNCTIONS(WearTable)
public:
    WearTable();

    /// Called when a pasted matrix has another size, and with why it was refused or nothing.
    std::function<void(int)> onResize;
    std::function<void(const QString&)> onProblem;

    /// What has been typed stays, as far as the grades do.
    void setGradeCount(int count);
    /// A chance that is no number is undefined, which the template refuses by its grade.
    void readInto(GradesTemplate& choices) const;

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    using Cells = std::vector<std::vector<std::string>>;

    /// A square matrix, with or without its names, replaces the table. Anything else fills cells from the current one.
    void paste();
    void fill(const Cells& cells, int top, int left);
    void showWhatFollows();

    bool filling_ = false;
};

} // namespace sojourn::ui
