#include "ui/widgets/table_view.hpp"

#include "ui/document/text.hpp"
#include "ui/widgets/clipboard.hpp"
#include "ui/widgets/table_layout.hpp"
#include "ui/widgets/theme.hpp"

#include <QContextMenuEvent>
#include <QHeaderView>
#include <QMenu>
#include <QPainter>
#include <QScrollBar>
#include <QStyledItemDelegate>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace sojourn::ui {
namespace {

constexpr int mostRowsShown = 36;

/// A plain header: bold text that wraps, over a rule.
class Header : public QHeaderView {
public:
    Header() : QHeaderView(Qt::Horizontal) {}

protected:
    void paintEvent(QPaintEvent* event) override {
        QHeaderView::paintEvent(event);
        QPainter(viewport()).fillRect(length() - offset(), 0, width(), height(), palette().base());
    }

    void paintSection(QPainter* painter, const QRect& area, int column) const override {
        const Theme theme = Theme::of(palette());
        painter->fillRect(area, theme.paper);
        painter->fillRect(area.left(), area.bottom(), area.width(), 1, theme.muted);
        painter->setPen(theme.muted);
        painter->setFont(scaledFont(font(), 1, true));
        const int padding = static_cast<int>(cellPadding);
        const int side = model()->headerData(column, Qt::Horizontal, Qt::TextAlignmentRole).toInt();
        painter->drawText(area.adjusted(padding, 0, -padding, -4), side | Qt::AlignBottom | Qt::TextWordWrap,
                          model()->headerData(column, Qt::Horizontal).toString());
        if (sortIndicatorSection() == column) {
            painter->fillRect(area.left(), sortIndicatorOrder() == Qt::AscendingOrder ? area.bottom() - 2 : area.top(),
                              area.width(), 3, theme.accent);
        }
    }
};

class PaddedCells : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& given, const QModelIndex& index) const override {
        QStyleOptionViewItem option = given;
        initStyleOption(&option, index);
        const Theme theme = Theme::of(option.palette);
        if (option.state.testFlag(QStyle::State_Selected) || option.state.testFlag(QStyle::State_HasFocus)) {
            painter->fillRect(option.rect,
                              theme.tint(theme.accent, option.state.testFlag(QStyle::State_HasFocus) ? 0.3 : 0.2));
        }
        const int padding = static_cast<int>(cellPadding);
        const QRect area = option.rect.adjusted(padding, 0, -padding, 0);
        const QFontMetrics metrics(option.font);
        const bool oneLine = area.height() < 2 * metrics.height();
        painter->setPen(option.font.underline() ? theme.accent : theme.ink);
        painter->setFont(option.font);
        painter->drawText(area, static_cast<int>(option.displayAlignment) | Qt::TextWordWrap,
                          oneLine ? metrics.elidedText(option.text, Qt::ElideRight, area.width()) : option.text);
    }
};

} // namespace

class TableView::Model : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    void setTable(Table table) {
        const bool sameShape =
            table.rows.size() == table_.rows.size() && table.columns == table_.columns && words_.isEmpty();
        if (!sameShape) {
            beginResetModel();
        }
        table_ = std::move(table);
        numeric_.clear();
        for (std::size_t column = 0; column < table_.columns.size(); ++column) {
            numeric_.push_back(table_.numeric(column));
        }
        reorder();
        if (!sameShape) {
            endResetModel();
        }
        announce();
    }

    void setFilter(const QString& words) {
        beginResetModel();
        words_ = words.split(' ', Qt::SkipEmptyParts);
        reorder();
        endResetModel();
    }

    [[nodiscard]] const Table& table() const { return table_; }
    [[nodiscard]] std::size_t sourceRow(int row) const { return order_[row]; }
    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(order_.size());
    }
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : static_cast<int>(numeric_.size());
    }

    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override {
        const std::size_t row = order_[index.row()];
        const Cell& cell = table_.at(row, index.column());
        switch (role) {
        case Qt::DisplayRole: return qs(cell.text());
        case Qt::ToolTipRole:
            return asRichText(
                qs(cell.number() && std::isfinite(*cell.number()) ? formatForEditing(*cell.number()) : cell.text()));
        case Qt::TextAlignmentRole: return side(index.column()) | Qt::AlignVCenter;
        case Qt::FontRole: {
            QFont font;
            font.setBold(table_.strong(row));
            font.setUnderline(index.column() == table_.assetColumn);
            return font;
        }
        default: return {};
        }
    }

    [[nodiscard]] QVariant headerData(int column, Qt::Orientation orientation, int role) const override {
        if (orientation != Qt::Horizontal || column >= columnCount()) {
            return {};
        }
        return role == Qt::DisplayRole         ? QVariant(qs(table_.columns[column]))
               : role == Qt::TextAlignmentRole ? QVariant(side(column))
                                               : QVariant();
    }

    void sort(int column, Qt::SortOrder order) override {
        sortColumn_ = column;
        descending_ = order == Qt::DescendingOrder;
        reorder();
        announce();
    }

private:
    [[nodiscard]] int side(int column) const { return numeric_[column] ? Qt::AlignRight : Qt::AlignLeft; }

    void announce() {
        if (rowCount() > 0 && columnCount() > 0) {
            Q_EMIT dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
        }
    }

    [[nodiscard]] bool matches(const std::vector<Cell>& row) const {
        QString text;
        for (const Cell& cell : row) {
            text += cell.number() ? QString() : qs(cell.text()) + ' ';
        }
        return std::ranges::all_of(words_,
                                   [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
    }

    void reorder() {
        order_.resize(table_.rows.size());
        std::iota(order_.begin(), order_.end(), 0);
        if (table_.assetColumn >= 0 && !words_.isEmpty()) {
            std::erase_if(order_, [&](std::size_t row) { return !matches(table_.rows[row]); });
        }
        if (sortColumn_ < 0 || sortColumn_ >= columnCount()) {
            return;
        }
        std::vector<std::pair<double, std::string>> keys;
        keys.reserve(table_.rows.size());
        for (std::size_t row = 0; row < table_.rows.size(); ++row) {
            const Cell& cell = table_.at(row, sortColumn_);
            const bool hasValue = cell.number() && !std::isnan(*cell.number());
            keys.emplace_back(hasValue      ? *cell.number()
                              : descending_ ? -infinity
                                            : infinity,
                              cell.number() ? "" : cell.text());
        }
        std::stable_sort(order_.begin(), order_.end(), [&](std::size_t a, std::size_t b) {
            return descending_ ? keys[b] < keys[a] : keys[a] < keys[b];
        });
    }

    Table table_;
    std::vector<std::size_t> order_;
    std::vector<bool> numeric_;
    QStringList words_;
    int sortColumn_ = -1;
    bool descending_ = false;
};

TableView::TableView() : model_(new Model(this)) {
    setHorizontalHeader(new Header);
    setModel(model_);
    setItemDelegate(new PaddedCells(this));
    setFrameShape(QFrame::NoFrame);
    setShowGrid(false);
    setAlternatingRowColors(true);
    setTabKeyNavigation(false);
    setSelectionMode(ContiguousSelection);
    setHorizontalScrollMode(ScrollPerPixel);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(1);
    horizontalHeader()->setSectionsClickable(true);
    horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    horizontalHeader()->setSortIndicatorClearable(true);
    setSortingEnabled(true);
    connect(this, &QTableView::clicked, this, [this](const QModelIndex& index) {
        if (index.column() == model_->table().assetColumn) {
            openAsset(index);
        }
    });
}

void TableView::openAsset(const QModelIndex& index) const {
    if (const Table& table = model_->table(); onAsset && index.isValid() && table.assetColumn >= 0) {
        onAsset(table.at(model_->sourceRow(index.row()), table.assetColumn).text());
    }
}

void TableView::setTable(Table table) {
    const bool sameShape = table.columns == model_->table().columns && table.rows.size() == model_->table().rows.size();
    if (!sameShape) {
        horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    }
    setAccessibleName(qs(table.title));
    model_->setTable(std::move(table));
    measured_ = false;
    if (!sameShape) {
        fit();
    }
}

void TableView::setFilter(const QString& words) {
    model_->setFilter(words);
    fit();
}

void TableView::selectAsset(const std::string& id) {
    const Table& table = model_->table();
    const auto names = [&](int row) {
        return table.assetColumn >= 0 && row >= 0 && table.at(model_->sourceRow(row), table.assetColumn).text() == id;
    };
    for (int row = 0; row < model_->rowCount() && !names(currentIndex().row()); ++row) {
        if (names(row)) {
            selectRow(row);
        }
    }
}

Table TableView::table() const {
    Table shown = model_->table();
    shown.rows.resize(model_->rowCount());
    for (int row = 0; row < model_->rowCount(); ++row) {
        shown.rows[row] = model_->table().rows[model_->sourceRow(row)];
    }
    return shown;
}

void TableView::fit() {
    measured_ = true;
    const Table& table = model_->table();
    const bool scrolls = model_->rowCount() > mostRowsShown;
    const int room = width() - (scrolls ? verticalScrollBar()->sizeHint().width() : 0);
    const std::vector<double> widths = columnWidths(table, font(), room);
    const int line = fontMetrics().height();
    double header = line;
    int total = 0;
    for (int column = 0; column < model_->columnCount(); ++column) {
        setColumnWidth(column, static_cast<int>(widths[column]));
        total += static_cast<int>(widths[column]);
        header = std::max(header, wrappedHeight(qs(table.columns[column]), scaledFont(font(), 1, true),
                                                columnWidth(column) - 2 * cellPadding));
    }
    horizontalHeader()->setFixedHeight(static_cast<int>(header) + 8);
    verticalHeader()->setDefaultSectionSize(line + 7);
    int height = horizontalHeader()->height();
    for (int row = 0; row < std::min(model_->rowCount(), mostRowsShown); ++row) {
        double tallest = line;
        for (int column = 0; column < model_->columnCount() && !scrolls; ++column) {
            if (const Cell& cell = table.at(model_->sourceRow(row), column); !cell.number()) {
                tallest =
                    std::max(tallest, wrappedHeight(qs(cell.text()), font(), columnWidth(column) - 2 * cellPadding));
            }
        }
        setRowHeight(row, static_cast<int>(tallest) + 7);
        height += rowHeight(row);
    }
    setVerticalScrollBarPolicy(scrolls ? Qt::ScrollBarAlwaysOn : Qt::ScrollBarAlwaysOff);
    setHorizontalScrollBarPolicy(total > room ? Qt::ScrollBarAlwaysOn : Qt::ScrollBarAlwaysOff);
    setFixedHeight(height + (total > room ? horizontalScrollBar()->sizeHint().height() : 0));
}

void TableView::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    if (event->size().width() != event->oldSize().width()) {
        QMetaObject::invokeMethod(
            this, [this] { fit(); }, Qt::QueuedConnection);
    }
}

void TableView::paintEvent(QPaintEvent* event) {
    if (!std::exchange(measured_, true)) {
        QMetaObject::invokeMethod(
            this, [this] { fit(); }, Qt::QueuedConnection);
    }
    QTableView::paintEvent(event);
}

void TableView::copySelection() const {
    if (selectionModel()->selection().isEmpty()) {
        copyTable(table());
        return;
    }
    const QItemSelectionRange range = selectionModel()->selection().constFirst();
    const Table& all = model_->table();
    Table part;
    if (range.height() == model_->rowCount()) {
        part.columns.assign(all.columns.begin() + range.left(), all.columns.begin() + range.right() + 1);
    }
    for (int row = range.top(); row <= range.bottom(); ++row) {
        part.rows.emplace_back();
        for (int column = range.left(); column <= range.right(); ++column) {
            part.rows.back().push_back(all.at(model_->sourceRow(row), column));
        }
    }
    copyTable(part);
}

void TableView::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) {
        openAsset(currentIndex());
    }
    event->matches(QKeySequence::Copy) ? copySelection() : QTableView::keyPressEvent(event);
}

void TableView::contextMenuEvent(QContextMenuEvent* event) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addAction(tr("&Copy"), this, [this] { copySelection(); });
    menu->addAction(tr("Copy the &whole table"), this, [this] { copyTable(table()); });
    menu->addAction(tr("Export as CS&V…"), this, [this] { exportCsv(window(), table()); });
    menu->popup(event->globalPos());
}

} // namespace sojourn::ui
