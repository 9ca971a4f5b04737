#include "ui/shell/page_stack.hpp"

#include "ui/widgets/theme.hpp"

#include <QApplication>
#include <QHBoxLayout>
#include <QListWidget>
#include <QPainter>
#include <QStackedWidget>
#include <QStyledItemDelegate>

#include <utility>

namespace sojourn::ui {
namespace {

class PageItems : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const int line = option.fontMetrics.height();
        return {QFontMetrics(scaledFont(option.font, 1, true)).horizontalAdvance(index.data().toString()) + 4 * line,
                2 * line};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const Theme theme = Theme::of(QApplication::palette());
        const bool chosen = option.state.testFlag(QStyle::State_Selected);
        const int line = option.fontMetrics.height();
        const QRect area = option.rect.adjusted(6, 1, -6, -1);
        painter->setRenderHint(QPainter::Antialiasing);
        if (chosen || option.state.testFlag(QStyle::State_MouseOver)) {
            painter->setPen(option.state.testFlag(QStyle::State_HasFocus) ? QPen(theme.accent) : QPen(Qt::NoPen));
            painter->setBrush(chosen ? theme.tint(theme.accent, 0.2) : theme.rule);
            painter->drawRoundedRect(QRectF(area).adjusted(0.5, 0.5, -0.5, -0.5), 5, 5);
        }
        index.data(Qt::DecorationRole)
            .value<QIcon>()
            .paint(painter, area.left() + line / 2, area.center().y() - line / 2, line + 1, line + 1);
        painter->setPen(theme.ink);
        painter->setFont(scaledFont(option.font, 1, chosen));
        painter->drawText(area.adjusted(2 * line + 2, 0, 0, 0), Qt::AlignVCenter, index.data().toString());
    }
};

} // namespace

PageStack::PageStack(Workspace& workspace)
    : workspace_(workspace), entries_(pageList()), pages_(entries_.size()), list_(new QListWidget),
      stack_(new QStackedWidget) {
    list_->setObjectName("pages");
    setFocusProxy(list_);
    list_->setAccessibleName(tr("Pages"));
    list_->setFrameShape(QFrame::NoFrame);
    list_->setItemDelegate(new PageItems(list_));
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->viewport()->setAutoFillBackground(false);
    list_->viewport()->setAttribute(Qt::WA_Hover);
    for (const PageEntry& entry : entries_) {
        (new QListWidgetItem(entry.title, list_))->setToolTip(entry.question);
    }
    list_->setFixedWidth(list_->sizeHintForColumn(0));
    restyle();
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(0, 0, 0, 0);
    row->setSpacing(0);
    row->addWidget(list_);
    row->addWidget(stack_, 1);
    stack_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);

    connect(list_, &QListWidget::currentRowChanged, this, &PageStack::showRow);
    connect(&workspace.document(), &Document::replaced, this, [this] {
        list_->setCurrentRow(-1);

        for (Page*& page : pages_) {
            delete std::exchange(page, nullptr);
        }
    });
}

void PageStack::showRow(int row) {
    if (row < 0 || !workspace_.document().isOpen()) {
        return;
    }
    if (pages_[row] == nullptr) {
        pages_[row] = entries_[row].make(workspace_);
        pages_[row]->setObjectName("page:" + entries_[row].key);
        pages_[row]->setAccessibleName(entries_[row].title);
        stack_->addWidget(pages_[row]);
    }
    stack_->setCurrentWidget(pages_[row]);
}

Page* PageStack::show(const QString& key) {
    for (std::size_t row = 0; row < entries_.size(); ++row) {
        if (entries_[row].key == key) {
            list_->setCurrentRow(static_cast<int>(row));
            return pages_[row];
        }
    }
    return nullptr;
}

PageEntry PageStack::currentEntry() const {
    return list_->currentRow() < 0 ? PageEntry() : entries_[list_->currentRow()];
}

Page* PageStack::current() const {
    return list_->currentRow() < 0 ? nullptr : pages_[list_->currentRow()];
}

void PageStack::restyle() {
    for (int row = 0; row < list_->count(); ++row) {
        list_->item(row)->setIcon(lineIcon(entries_[row].key, Theme::of(QApplication::palette()).accent));
    }
}

void PageStack::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) {
        restyle();
    }
}

} // namespace sojourn::ui
