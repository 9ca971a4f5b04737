#include "ui/widgets/project_table.hpp"

#include "core/base/formula_guard.hpp"
#include "core/base/text.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/clipboard.hpp"
#include "ui/widgets/list_model.hpp"

#include <QApplication>
#include <QComboBox>
#include <QCompleter>
#include <QContextMenuEvent>
#include <QHeaderView>
#include <QLineEdit>
#include <QMenu>
#include <QStyledItemDelegate>

#include <algorithm>

namespace sojourn::ui {

/// A line of text, with the column's choices dropping down under it.
class ProjectTable::Editor : public QStyledItemDelegate {
public:
    Editor(const ListModel& model, QObject* parent) : QStyledItemDelegate(parent), model_(model) {}

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                          const QModelIndex& index) const override {
        const auto& choices = model_.list().columns[index.column()].choices;
        if (!choices) {
            return new QLineEdit(parent);
        }

        std::vector<std::string> offered = choices(model_.project(), index.row());
        offered.resize(std::min(offered.size(), mostOffered));
        auto* box = new QComboBox(parent);
        box->setEditable(true);
        box->setInsertPolicy(QComboBox::NoInsert);
        box->addItems(qs(offered));
        box->completer()->setCompletionMode(QCompleter::InlineCompletion);
        connect(box, &QComboBox::activated, this, [this, box] { Q_EMIT const_cast<Editor*>(this)->commitData(box); });
        return box;
    }

private:
    const ListModel& model_;
};

ProjectTable::ProjectTable(Workspace& workspace, ListDescription list)
    : workspace_(workspace), model_(new ListModel(workspace, std::move(list), this)) {
    setModel(model_);
    setItemDelegate(new Editor(*model_, this));
    setAccessibleName(qs(capitalised(utf8(model_->list().name))));
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    setTabKeyNavigation(false);
    setWordWrap(false);
    setHorizontalScrollMode(ScrollPerPixel);
    horizontalHeader()->setStretchLastSection(true);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setResizeContentsPrecision(60);
    horizontalHeader()->setMinimumSectionSize(fontMetrics().averageCharWidth() * 11);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    verticalHeader()->setHighlightSections(false);
    connect(&workspace.document(), &Document::changed, this, [this] { refresh(); });
    connect(&workspace, &Workspace::assessed, viewport(), qOverload<>(&QWidget::update));
    refresh();
}

void ProjectTable::setColumns(std::vector<ListDescription::Column> columns) {
    ListDescription list = model_->list();
    list.columns = std::move(columns);
    setList(std::move(list));
}

void ProjectTable::setList(ListDescription list) {
    const QPoint cursor(currentIndex().column(), currentIndex().row());
    model_->setList(std::move(list));
    setCurrentIndex(model_->index(cursor.y(), cursor.x()));
    refresh();
}

void ProjectTable::fitRows(int most) {
    mostRows_ = most;
    refresh();
}

void ProjectTable::refresh() {
    model_->refresh();
    if (isVisible()) {
        fitColumns();
    }
    if (mostRows_ > 0) {
        setFixedHeight(horizontalHeader()->sizeHint().height() + 2 * frameWidth() +
                       std::min(model_->rowCount(), mostRows_) * verticalHeader()->defaultSectionSize());
    }
}

void ProjectTable::showEvent(QShowEvent* event) {
    QTableView::showEvent(event);
    fitColumns();
}

void ProjectTable::fitColumns() {
    horizontalHeader()->setStretchLastSection(false);
    resizeColumnsToContents();
    horizontalHeader()->setStretchLastSection(true);
}

void ProjectTable::copy() const {
    if (selectionModel()->selection().isEmpty()) {
        return;
    }
    const QItemSelectionRange range = selectionModel()->selection().constFirst();
    Table part;
    for (int row = range.top(); row <= std::min(range.bottom(), model_->items() - 1); ++row) {
        part.rows.emplace_back();
        for (int column = range.left(); column <= range.right(); ++column) {
            const std::string text = model_->text(row, column);
            const auto number = parseNumber(joined(split(text, numberLocale().decimal.front()), "."));
            part.rows.back().push_back(number && formatForEditing(*number) == text ? Cell(*number) : Cell(text));
        }
    }
    copyTable(part);
}

void ProjectTable::paste() {
    workspace_.attempt([this] { onPaste ? onPaste(pastedCells()) : pasteCells(pastedCells()); });
}

void ProjectTable::pasteCells(std::vector<std::vector<std::string>> cells) {
    const int top = currentIndex().isValid() ? currentIndex().row() : model_->list().append ? model_->items() : 0;
    const int left = std::max(currentIndex().column(), 0);
    if (cells.size() > 1 && !cells[0].empty() && left < model_->columnCount()) {
        const QString title = model_->list().columns[left].title.section(" (", 0, 0);
        if (qs(cells[0][0]).section(" (", 0, 0).compare(title, Qt::CaseInsensitive) == 0 && !title.isEmpty()) {
            cells.erase(cells.begin());
        }
    }
    for (std::vector<std::string>& row : cells) {
        for (std::string& cell : row) {
            cell = std::string(withoutFormulaGuard(cell));
        }
    }
    dropBlankEnd(cells, std::max(model_->items() - top, 0));
    model_->fill(top, left, cells);
}

void ProjectTable::erase() {
    std::vector<std::size_t> rows;
    for (const QItemSelectionRange& range : selectionModel()->selection()) {
        for (int row = range.top(); row <= std::min(range.bottom(), model_->items() - 1); ++row) {
            rows.push_back(row);
        }
    }
    std::sort(rows.begin(), rows.end());
    rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
    if (model_->list().remove && !rows.empty()) {
        model_->change([&](Project& project) { model_->list().remove(project, rows); });
        clearSelection();
    }
}

void ProjectTable::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy)) {
        copy();
    } else if (event->matches(QKeySequence::Paste)) {
        paste();
    } else if (event->matches(QKeySequence::Delete) && currentIndex().isValid()) {
        const bool wholeRow = currentIndex().column() == 0 || selectionModel()->isRowSelected(currentIndex().row());
        if (wholeRow && model_->list().remove) {
            erase();
        } else {
            model_->setData(currentIndex(), QString(), Qt::EditRole);
        }
    } else if ((event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) && state() != EditingState) {
        edit(currentIndex(), EditKeyPressed, event);
    } else {
        QTableView::keyPressEvent(event);
    }
}

void ProjectTable::contextMenuEvent(QContextMenuEvent* event) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction(tr("&Copy"), this, [this] { copy(); });
    menu->addAction(tr("&Paste"), this, [this] { paste(); });
    if (model_->list().remove) {
        menu->addAction(tr("&Remove rows"), this, [this] { erase(); });
    }
    menu->popup(event->globalPos());
}

} // namespace sojourn::ui
