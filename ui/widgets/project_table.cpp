#include "ui/widgets/project_table.hpp"

#include "core/base/text.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/clipboard.hpp"
#include "ui/widgets/theme.hpp"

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

class ProjectTable::Model : public QAbstractTableModel {
public:
    Model(Workspace& workspace, ListDescription description, QObject* parent)
        : QAbstractTableModel(parent), list(std::move(description)), workspace_(workspace) {}

    ListDescription list;

    [[nodiscard]] const Project& project() const { return shown_; }
    [[nodiscard]] int items() const { return items_; }
    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : items_ + (list.append ? 1 : 0);
    }
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(list.columns.size());
    }
    [[nodiscard]] std::string text(int row, int column) const {
        return row < items_ ? list.columns[column].text(shown_, row) : "";
    }

    void setColumns(std::vector<ListDescription::Column> columns) {
        beginResetModel();
        list.columns = std::move(columns);
        shown_ = workspace_.document().written();
        items_ = static_cast<int>(list.count(shown_));
        endResetModel();
    }

    /// Rows come and go at the end, which keeps the cursor where it is.
    void refresh() {
        const Project& project = workspace_.document().written();
        const int count = static_cast<int>(list.count(project));
        const int before = rowCount();
        const int change = count - items_;
        if (change != 0) {
            change > 0 ? beginInsertRows({}, before, before + change - 1)
                       : beginRemoveRows({}, before + change, before - 1);
        }
        shown_ = project;
        items_ = count;
        if (change != 0) {
            change > 0 ? endInsertRows() : endRemoveRows();
        }
        if (rowCount() > 0 && columnCount() > 0) {
            Q_EMIT dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
        }
    }

    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override {
        return QAbstractTableModel::flags(index) |
               (index.isValid() && list.columns[index.column()].set ? Qt::ItemIsEditable : Qt::NoItemFlags);
    }

    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        const bool prompts = index.row() == items_ && index.column() == 0;
        if (role == Qt::DisplayRole || role == Qt::EditRole) {
            return prompts && role == Qt::DisplayRole ? ProjectTable::tr("Add…")
                                                      : qs(text(index.row(), index.column()));
        }
        if (role == Qt::ForegroundRole && prompts) {
            return QApplication::palette().placeholderText();
        }
        const Problem* problem =
            role == Qt::BackgroundRole || role == Qt::ToolTipRole ? problemIn(index.row()) : nullptr;
        if (problem == nullptr) {
            return {};
        }
        const Theme theme = Theme::of(QApplication::palette());
        return role == Qt::ToolTipRole ? QVariant(asRichText(qs(problem->reason())))
                                       : QVariant(theme.tint(theme.bad, 0.2));
    }

    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        if (orientation == Qt::Horizontal && section < columnCount() &&
            (role == Qt::DisplayRole || role == Qt::ToolTipRole)) {
            return role == Qt::DisplayRole ? list.columns[section].title : asRichText(list.columns[section].help);
        }
        return QAbstractTableModel::headerData(section, orientation, role);
    }

    bool setData(const QModelIndex& index, const QVariant& value, int role) override {
        const std::string typed = utf8(value.toString());
        return role == Qt::EditRole && typed != text(index.row(), index.column()) &&
               fill(index.row(), index.column(), {{typed}});
    }

    /// All or nothing.
    bool fill(int top, int left, const std::vector<std::vector<std::string>>& cells) {
        return change([&](Project& project) {
            for (std::size_t down = 0; down < cells.size(); ++down) {
                const std::size_t row = top + down;
                if (row >= list.count(project) && list.append) {
                    list.append(project);
                }
                for (std::size_t across = 0; across < cells[down].size(); ++across) {
                    set(project, row, left + across, cells[down][across]);
                }
            }
        });
    }

    bool change(const std::function<void(Project&)>& edit) {
        return workspace_.attempt(
            [&] { workspace_.document().edit(ProjectTable::tr("Edit the %1").arg(list.name), edit); });
    }

private:
    void set(Project& project, std::size_t row, std::size_t column, const std::string& typed) const {
        if (row >= list.count(project) || column >= list.columns.size()) {
            if (trimmed(typed).empty()) {
                return;
            }
            throw Error({},
                        utf8(ProjectTable::tr(
                            "What was pasted does not fit into the table from this cell, so nothing was changed.")),
                        utf8(ProjectTable::tr("Paste into the first cell, or copy less.")));
        }
        const ListDescription::Column& target = list.columns[column];
        try {
            if (target.set) {
                target.set(project, row, std::string(trimmed(typed)));
            }
        } catch (const Error& error) {
            const Problem& problem = error.problems().front();
            throw Error(Place::cell(static_cast<long>(row) + 1, utf8(target.title)), problem.what, problem.remedy);
        }
    }

    [[nodiscard]] const Problem* problemIn(int row) const {
        for (const Problem& problem : workspace_.assessment().problems) {
            if (problem.place.kind == list.kind && problem.place.index == row) {
                return &problem;
            }
        }
        return nullptr;
    }

    Workspace& workspace_;
    /// The rows and their count change together, whenever the view may ask.
    Project shown_;
    int items_ = 0;
};

/// A line of text, with the column's choices dropping down under it.
class ProjectTable::Editor : public QStyledItemDelegate {
public:
    Editor(const Model& model, QObject* parent) : QStyledItemDelegate(parent), model_(model) {}

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                          const QModelIndex& index) const override {
        const auto& choices = model_.list.columns[index.column()].choices;
        if (!choices) {
            return new QLineEdit(parent);
        }
        constexpr std::size_t mostOffered = 2000;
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
    const Model& model_;
};

ProjectTable::ProjectTable(Workspace& workspace, ListDescription list)
    : workspace_(workspace), model_(new Model(workspace, std::move(list), this)) {
    setModel(model_);
    setItemDelegate(new Editor(*model_, this));
    setAccessibleName(qs(capitalised(utf8(model_->list.name))));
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
    const QPoint cursor(currentIndex().column(), currentIndex().row());
    model_->setColumns(std::move(columns));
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
    const int top = currentIndex().isValid() ? currentIndex().row() : model_->list.append ? model_->items() : 0;
    const int left = std::max(currentIndex().column(), 0);
    if (cells.size() > 1 && !cells[0].empty() && left < model_->columnCount()) {
        const QString title = model_->list.columns[left].title.section(" (", 0, 0);
        if (qs(cells[0][0]).section(" (", 0, 0).compare(title, Qt::CaseInsensitive) == 0 && !title.isEmpty()) {
            cells.erase(cells.begin());
        }
    }
    for (std::vector<std::string>& row : cells) {
        for (std::string& cell : row) {
            // Copying puts an apostrophe before what a spreadsheet would take for a formula.
            cell.erase(0, cell.size() > 1 && cell[0] == '\'' &&
                                  std::string_view("=+-@").find(cell[1]) != std::string_view::npos
                              ? 1
                              : 0);
        }
    }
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
    if (model_->list.remove && !rows.empty()) {
        model_->change([&](Project& project) { model_->list.remove(project, rows); });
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
        wholeRow && model_->list.remove ? erase()
                                        : static_cast<void>(model_->setData(currentIndex(), QString(), Qt::EditRole));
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
    if (model_->list.remove) {
        menu->addAction(tr("&Remove rows"), this, [this] { erase(); });
    }
    menu->popup(event->globalPos());
}

double numberInCell(const std::string& text) {
    const auto number = parseTypedNumber(text);
    if (!number) {
        throw Error({}, utf8(ProjectTable::tr("%1 is not a number.").arg(qs(inQuotes(text)))),
                    utf8(ProjectTable::tr("Write it like %1.").arg(qs(formatNumber(2.5)))));
    }
    return *number;
}

} // namespace sojourn::ui
