#include "ui/pages/project/selection_strip.hpp"

#include "ui/pages/project/model_lists.hpp"

#include <QHeaderView>

namespace sojourn::ui {

SelectionStrip::SelectionStrip(Workspace& workspace)
    : SelectionStrip(workspace, std::make_shared<std::vector<std::size_t>>()) {}

SelectionStrip::SelectionStrip(Workspace& workspace, const std::shared_ptr<std::vector<std::size_t>>& rows)
    : ProjectTable(workspace, {.name = tr("selection"), .count = [rows](const Project&) { return rows->size(); }}),
      workspace_(workspace), rows_(rows) {
    verticalHeader()->hide();
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    fitRows(4);
    hide();
}

void SelectionStrip::follow(const DiagramCanvas& canvas) {
    const DiagramParts& selection = canvas.selection();
    std::vector<std::size_t> rows(selection.nodes.begin(), selection.nodes.end());
    const bool ofStates = !rows.empty();
    if (!ofStates && selection.arrows.size() == 1) {
        rows = canvas.drawing().diagram.arrows[*selection.arrows.begin()].transitions;
    }
    setHidden(rows.empty());
    if (rows == *rows_ && ofStates == ofStates_) {
        return;
    }
    const Project& project = workspace_.document().written();
    ListDescription list = ofStates ? statesList(project) : transitionsList(project);
    for (ListDescription::Column& column : list.columns) {
        // An undo can take the row away before the diagram has told of it.
        const auto exists = [rows, count = list.count](const Project& each, std::size_t row) {
            return row < rows.size() && rows[row] < count(each);
        };
        column.text = [=, text = column.text](const Project& each, std::size_t row) {
            return exists(each, row) ? text(each, rows[row]) : "";
        };
        if (column.set) {
            column.set = [=, set = column.set](Project& each, std::size_t row, const std::string& text) {
                exists(each, row) ? set(each, rows[row], text) : void();
            };
        }
        if (column.choices) {
            column.choices = [=, choices = column.choices](const Project& each, std::size_t row) {
                return choices(each, rows.at(row));
            };
        }
    }
    *rows_ = std::move(rows);
    ofStates_ = ofStates;
    setColumns(std::move(list.columns));
}

} // namespace sojourn::ui
