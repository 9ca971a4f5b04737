#include "ui/widgets/list_model.hpp"

#include "core/answer/wording.hpp"
#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/theme.hpp"

#include <QApplication>

namespace sojourn::ui {
namespace {

/// A fitted value has more digits than anyone reads. It keeps them all for editing.
std::string shortened(const std::string& text) {
    constexpr std::size_t longest = 9;
    const bool fraction = text.size() > longest && text.find(numberLocale().decimal) != std::string::npos;
    const auto number = fraction ? parseNumber(joined(split(text, numberLocale().decimal.front()), ".")) : std::nullopt;
    return number ? formatNumber(*number, 6) : text;
}

} // namespace

ListModel::ListModel(Workspace& workspace, ListDescription list, QObject* parent)
    : QAbstractTableModel(parent), workspace_(workspace), list_(std::move(list)), rows_(rowsFor(0)) {}

int ListModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : rows_;
}

int ListModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(list_.columns.size());
}

std::string ListModel::text(int row, int column) const {
    return row < items_ ? list_.columns[column].text(shown_, row) : "";
}

void ListModel::setList(ListDescription list) {
    beginResetModel();
    list_ = std::move(list);
    shown_ = workspace_.document().written();
    items_ = static_cast<int>(list_.count(shown_));
    rows_ = rowsFor(items_);
    endResetModel();
}

void ListModel::refresh() {
    const Project& project = workspace_.document().written();
    const int count = static_cast<int>(list_.count(project));
    const int rows = rowsFor(count);
    // The rows that stay must not change while others come or go.
    if (rows < rows_) {
        beginRemoveRows({}, rows, rows_ - 1);
        rows_ = rows;
        endRemoveRows();
    }
    shown_ = project;
    items_ = count;
    if (rows > rows_) {
        beginInsertRows({}, rows_, rows - 1);
        rows_ = rows;
        endInsertRows();
    }
    if (rowCount() > 0 && columnCount() > 0) {
        Q_EMIT dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
    }
}

Qt::ItemFlags ListModel::flags(const QModelIndex& index) const {
    return QAbstractTableModel::flags(index) |
           (index.isValid() && list_.columns[index.column()].set ? Qt::ItemIsEditable : Qt::NoItemFlags);
}

QVariant ListModel::data(const QModelIndex& index, int role) const {
    const bool prompts = index.row() == items_ && index.column() == 0;
    if (role == Qt::EditRole) {
        return qs(text(index.row(), index.column()));
    }
    if (prompts) {
        return role == Qt::DisplayRole      ? QVariant(tr("Add…"))
               : role == Qt::ForegroundRole ? QVariant(QApplication::palette().placeholderText())
                                            : QVariant();
    }
    if (role == Qt::DisplayRole || role == Qt::ForegroundRole ||
        (role == Qt::ToolTipRole && problemIn(index.row()) == nullptr)) {
        const std::string written = text(index.row(), index.column());
        const std::string value = list_.columns[index.column()].showsValues ? valueNamed(shown_, written) : "";
        if (role == Qt::DisplayRole) {
            return qs(value.empty() ? shortened(written) : value);
        }
        return value.empty()             ? QVariant()
               : role == Qt::ToolTipRole ? QVariant(asRichText(qs(written)))
                                         : QVariant(Theme::of(QApplication::palette()).accent);
    }
    const Problem* problem = role == Qt::BackgroundRole || role == Qt::ToolTipRole ? problemIn(index.row()) : nullptr;
    if (problem == nullptr) {
        return {};
    }
    const Theme theme = Theme::of(QApplication::palette());
    return role == Qt::ToolTipRole ? QVariant(asRichText(qs(problem->reason()))) : QVariant(theme.tint(theme.bad, 0.2));
}

QVariant ListModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Horizontal && section < columnCount() &&
        (role == Qt::DisplayRole || role == Qt::ToolTipRole)) {
        return role == Qt::DisplayRole ? list_.columns[section].title : asRichText(list_.columns[section].help);
    }
    return QAbstractTableModel::headerData(section, orientation, role);
}

bool ListModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    const std::string typed = utf8(value.toString());
    return role == Qt::EditRole && typed != text(index.row(), index.column()) &&
           fill(index.row(), index.column(), {{typed}});
}

bool ListModel::fill(int top, int left, const std::vector<std::vector<std::string>>& cells) {
    return change([&](Project& project) {
        for (std::size_t down = 0; down < cells.size(); ++down) {
            const std::size_t row = top + down;
            if (row >= list_.count(project) && list_.append) {
                list_.append(project);
            }
            for (std::size_t across = 0; across < cells[down].size(); ++across) {
                const std::string& text = cells[down][across];
                try {
                    set(project, row, left + across, text);
                } catch (const Error&) {
                    // Within a block, a blank leaves alone a cell that cannot be empty.
                    if (!text.empty() || (cells.size() == 1 && cells[0].size() == 1)) {
                        throw;
                    }
                }
            }
        }
    });
}

bool ListModel::change(const std::function<void(Project&)>& edit) {
    return workspace_.attempt([&] { workspace_.document().edit(tr("Edit the %1").arg(list_.name), edit); });
}

void ListModel::set(Project& project, std::size_t row, std::size_t column, const std::string& typed) const {
    if (row >= list_.count(project) || column >= list_.columns.size()) {
        if (trimmed(typed).empty()) {
            return;
        }
        throw Error({}, utf8(tr("What was pasted does not fit into the table from this cell, so nothing was changed.")),
                    utf8(tr("Paste into the first cell, or copy less.")));
    }
    const ListDescription::Column& target = list_.columns[column];
    try {
        if (target.set) {
            target.set(project, row, std::string(trimmed(typed)));
        }
    } catch (const Error& error) {
        const Problem& problem = error.problems().front();
        throw Error(Place::cell(static_cast<long>(row) + 1, utf8(target.title)), problem.what, problem.remedy);
    }
}

const Problem* ListModel::problemIn(int row) const {
    for (const Problem& problem : workspace_.assessment().problems) {
        if (problem.place.kind == list_.kind && problem.place.index == row) {
            return &problem;
        }
    }
    return nullptr;
}

} // namespace sojourn::ui
