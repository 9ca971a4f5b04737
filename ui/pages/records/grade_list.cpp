#include "ui/pages/records/grade_list.hpp"

#include "ui/widgets/labels.hpp"

#include <QApplication>
#include <QHBoxLayout>
#include <QListWidget>
#include <QPainter>
#include <QScrollBar>
#include <QStyledItemDelegate>
#include <QToolButton>

#include <algorithm>

namespace sojourn::ui {
namespace {

/// Draws each grade as a chip, so that it looks like something to pick up.
class Chips : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const int line = option.fontMetrics.height();
        return {std::clamp(option.fontMetrics.horizontalAdvance(index.data().toString()), line, 12 * line) + 2 * line,
                line * 7 / 4};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const Theme theme = Theme::of(QApplication::palette());
        const bool chosen = option.state.testFlag(QStyle::State_Selected);
        const QRect area = option.rect.adjusted(3, 2, -3, -2);
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(chosen ? theme.accent : theme.rule);
        painter->setBrush(theme.tint(theme.accent, chosen ? 0.25 : 0.1));
        painter->drawRoundedRect(QRectF(area).adjusted(0.5, 0.5, -0.5, -0.5), 5, 5);
        painter->setPen(theme.ink);
        painter->drawText(area, Qt::AlignCenter,
                          option.fontMetrics.elidedText(index.data().toString(), Qt::ElideRight, area.width() - 4));
    }
};

} // namespace

GradeList::GradeList(std::function<void(const QStringList&)> changed)
    : changed_(std::move(changed)), list_(new QListWidget), buttons_(new QWidget) {
    const QString title = tr("Grades, best first");
    list_->setAccessibleName(title);
    list_->setFlow(QListView::LeftToRight);
    list_->setItemDelegate(new Chips(list_));
    list_->setDefaultDropAction(Qt::MoveAction);
    list_->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    const auto fitHeight = [this] {
        const QScrollBar* bar = list_->horizontalScrollBar();
        list_->setFixedHeight(fontMetrics().height() * 7 / 4 + 2 * list_->frameWidth() +
                              (bar->maximum() > 0 ? bar->sizeHint().height() : 0));
    };
    fitHeight();
    connect(list_->horizontalScrollBar(), &QScrollBar::rangeChanged, this, fitHeight);
    // The list must finish its own drop or edit before it is shown the result.
    const auto report = [this] { changed_(grades()); };
    connect(list_->model(), &QAbstractItemModel::rowsMoved, this, report, Qt::QueuedConnection);
    connect(list_, &QListWidget::itemChanged, this, report, Qt::QueuedConnection);

    (new QHBoxLayout(buttons_))->setContentsMargins(0, 0, 0, 0);
    buttons_->layout()->setSpacing(2);
    const auto shift = [](int by) {
        return [by](QStringList& all, int& at) {
            if (at >= 0 && at + by >= 0 && at + by < all.size()) {
                all.swapItemsAt(at, at + by);
                at += by;
            }
        };
    };
    addButton("◀", tr("Move the grade towards the best"), shift(-1));
    addButton("▶", tr("Move the grade towards the worst"), shift(1));
    addButton("⇄", tr("Reverse the scale"), [](QStringList& all, int&) { std::reverse(all.begin(), all.end()); });
    addButton("+", tr("Add a grade"), [](QStringList& all, int& at) {
        at = static_cast<int>(all.size());
        all.push_back(QString::number(at + 1));
    });
    addButton("−", tr("Remove the grade"), [](QStringList& all, int& at) {
        if (at >= 0) {
            all.removeAt(at);
        }
    });
    auto* label = new Label(title);
    label->setWordWrap(false);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    row->addWidget(label);
    row->addWidget(list_, 1);
    row->addWidget(buttons_);
}

void GradeList::addButton(const QString& text, const QString& help,
                          const std::function<void(QStringList&, int&)>& edit) {
    auto* button = new QToolButton;
    button->setText(text);
    button->setToolTip(help);
    button->setAccessibleName(help);
    buttons_->layout()->addWidget(button);
    connect(button, &QToolButton::clicked, this, [this, edit] {
        QStringList all = grades();
        int at = list_->currentRow();
        edit(all, at);
        changed_(all);
        list_->setCurrentRow(at);
    });
}

QStringList GradeList::grades() const {
    QStringList all;
    for (int row = 0; row < list_->count(); ++row) {
        all.push_back(list_->item(row)->text());
    }
    return all;
}

void GradeList::showGrades(const QStringList& grades, bool namesOnly) {
    buttons_->setVisible(!namesOnly);
    list_->setToolTip(
        namesOnly ? tr("Double-click a grade to name it. The last grade counts as failed.")
                  : tr("Drag a grade to its place; the last counts as failed. Each must be spelt as in the records."));
    list_->setDragDropMode(namesOnly ? QAbstractItemView::NoDragDrop : QAbstractItemView::InternalMove);
    if (grades != this->grades()) {
        list_->clear();
        for (const QString& grade : grades) {
            auto* item = new QListWidgetItem(grade);
            item->setFlags(item->flags() | Qt::ItemIsEditable);
            list_->addItem(item);
        }
    }
}

} // namespace sojourn::ui
