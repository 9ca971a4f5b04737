#include "ui/pages/project/matrix_view.hpp"

#include "core/project/matrix_editing.hpp"
#include "core/project/typed_values.hpp"
#include "ui/document/text.hpp"
#include "ui/pages/project/model_lists.hpp"
#include "ui/widgets/clipboard.hpp"
#include "ui/widgets/fields.hpp"
#include "ui/widgets/labels.hpp"

#include <QGridLayout>

#include <algorithm>

namespace sojourn::ui {

MatrixView::MatrixView(Workspace& workspace)
    : workspace_(workspace), note_(new Label({}, &Theme::muted)),
      table_(new ProjectTable(workspace, matrixList({}, {}))) {
    actions_ = new Choice([this](int index) {
        action_ = actionNames_[index];
        refresh();
    });
    actions_->setAccessibleName(tr("Action"));
    table_->onPaste = [this](TextRows cells) {
        const QModelIndex cursor = table_->currentIndex();
        const Project before = workspace_.document().written();
        // Blank rows at the end clear the states under them, unless they trail a whole matrix.
        const std::size_t width = cells.empty() ? 0 : cells[0].size();
        const std::size_t below = before.model.states.size() - std::max(cursor.row(), 0);
        dropBlankEnd(cells, width > 2 && cells.size() >= width ? width : below);
        workspace_.document().edit(tr("Paste a matrix"), [&](Project& project) {
            pasteMatrix(project, cells, std::max(cursor.row(), 0), std::max(cursor.column() - 1, 0),
                        action_.value_or(""));
            convertNewAmounts(project, before);
        });
    };
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->addWidget(note_, 0, 0);
    grid->addWidget(actions_, 0, 1);
    grid->addWidget(table_, 1, 0, 1, 2);
    grid->setColumnStretch(0, 1);
    grid->setRowStretch(1, 1);
}

void MatrixView::refresh() {
    constexpr std::size_t mostStates = 100;
    const Project& project = workspace_.document().written();
    const bool fits = project.model.states.size() <= mostStates;
    table_->setVisible(fits);
    actions_->setVisible(fits && !project.model.actions.empty());
    note_->setText(!fits ? tr("This model has too many states for a matrix. They are under States and Transitions.")
                         : (project.model.time == TimeKind::Discrete
                                ? tr("Each row holds the chances of one step.")
                                : tr("Each row holds rates %1, or chances if its state has a duration.")
                                      .arg(qs(perUnit(project.timeUnit)))) +
                               ' ' +
                               tr("Values in blue are parameters, and \"rest\" is the chance left over. Paste from a "
                                  "spreadsheet, with or without the states' names."));
    if (!fits) {
        return;
    }
    actionNames_ = {""};
    QStringList titles{tr("Under every action")};
    for (const Action& action : project.model.actions) {
        if (std::find(actionNames_.begin(), actionNames_.end(), action.name) == actionNames_.end()) {
            actionNames_.push_back(action.name);
            titles.push_back(tr("Under %1").arg(qs(action.name)));
        }
    }
    auto chosen = std::find(actionNames_.begin(), actionNames_.end(), action_);
    if (chosen == actionNames_.end()) {
        chosen = std::find(actionNames_.begin(), actionNames_.end(),
                           project.model.transitions.empty() ? "" : project.model.transitions[0].action);
        chosen = chosen == actionNames_.end() ? actionNames_.begin() : chosen;
    }
    action_ = *chosen;
    actions_->showChoices(titles, static_cast<int>(chosen - actionNames_.begin()));
    std::vector<std::string> wanted = namesOf(project.model.states);
    wanted.insert(wanted.begin(), *chosen);
    if (wanted != shown_) {
        shown_ = std::move(wanted);
        table_->setColumns(matrixList(project, *chosen).columns);
    }
}

} // namespace sojourn::ui
