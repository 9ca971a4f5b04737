#include "ui/shell/page_index.hpp"

#include "ui/widgets/theme.hpp"
#include <QApplication>
#include <QPainter>
#include <QStyledItemDelegate>

namespace sojourn::ui {

namespace {

enum ItemRole { Key = Qt::UserRole, WaitsFor, Indented };

class PageItems : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const int line = option.fontMetrics.height();
        const bool heading = index.data(Key).toString().isEmpty();
        return {line, heading ? 3 * line / 2 : index.data(WaitsFor).toString().isEmpty() ? 7 * line / 4 : 9 * line / 4};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override {
        const Theme theme = Theme::of(QApplication::palette());
        const int line = option.fontMetrics.height();
        QRect area = option.rect.adjusted(6, 1, -6, -1);
        if (index.data(Key).toString().isEmpty()) {
            painter->setPen(theme.muted);
            painter->setFont(scaledFont(option.font, 0.92, true));
            painter->drawText(area.adjusted(line / 2, 0, 0, 0), Qt::AlignBottom, index.data().toString());
            return;
        }
        const bool chosen = option.state.testFlag(QStyle::State_Selected);
        painter->setRenderHint(QPainter::Antialiasing);
        if (chosen || option.state.testFlag(QStyle::State_MouseOver)) {
            painter->setPen(option.state.testFlag(QStyle::State_HasFocus) ? QPen(theme.accent) : QPen(Qt::NoPen));
            painter->setBrush(chosen ? theme.tint(theme.accent, 0.2) : theme.rule);
            painter->drawRoundedRect(QRectF(area).adjusted(0.5, 0.5, -0.5, -0.5), 5, 5);
        }
        area.setLeft(area.left() + (index.data(Indented).toBool() ? line : line / 2));
        index.data(Qt::DecorationRole)
            .value<QIcon>()
            .paint(painter, area.left(), area.center().y() - line / 2, line + 1, line + 1);
        area.setLeft(area.left() + 3 * line / 2 + 2);
        const QString waitsFor = index.data(WaitsFor).toString();
        painter->setPen(waitsFor.isEmpty() ? theme.ink : theme.muted);
        painter->setFont(scaledFont(option.font, 1, chosen));
        painter->drawText(area, waitsFor.isEmpty() ? Qt::AlignVCenter : Qt::AlignTop, index.data().toString());
        painter->setFont(scaledFont(option.font, 0.85));
        painter->drawText(area, Qt::AlignBottom, waitsFor);
    }
};

} // namespace

PageIndex::PageIndex() {
    setObjectName("pages");
    setAccessibleName(tr("Pages"));
    setFrameShape(QFrame::NoFrame);
    setItemDelegate(new PageItems(this));
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    viewport()->setAutoFillBackground(false);
    viewport()->setAttribute(Qt::WA_Hover);
    // As wide as the longest title needs, so that it stays put when the list changes.
    int widest = 0;
    for (const PageEntry& entry : pageList()) {
        widest = std::max(widest, QFontMetrics(scaledFont(font(), 1, true)).horizontalAdvance(entry.title));
    }
    setFixedWidth(widest + 4 * fontMetrics().height());
    connect(this, &QListWidget::currentItemChanged, this, [this](const QListWidgetItem* item) {
        if (item != nullptr) {
            Q_EMIT chosen(item->data(Key).toString());
        }
    });
}

void PageIndex::showLines(const std::vector<Line>& lines, const QString& current) {
    const QSignalBlocker quiet(this);
    if (std::exchange(lines_, lines) != lines) {
        fill();
    }
    setCurrentItem(itemOf(current));
}

void PageIndex::fill() {
    const Theme theme = Theme::of(QApplication::palette());
    clear();
    QString heading;
    for (const auto& [entry, waitsFor] : lines_) {
        if (std::exchange(heading, entry->heading) != entry->heading && !heading.isEmpty()) {
            (new QListWidgetItem(heading, this))->setFlags(Qt::NoItemFlags);
        }
        auto* item = new QListWidgetItem(lineIcon(entry->key, waitsFor.isEmpty() ? theme.accent : theme.muted),
                                         entry->title, this);
        item->setToolTip(entry->question);
        item->setData(Key, entry->key);
        item->setData(WaitsFor, waitsFor);
        item->setData(Qt::AccessibleDescriptionRole, waitsFor);
        item->setData(Indented, !heading.isEmpty());
    }
}

QListWidgetItem* PageIndex::itemOf(const QString& key) const {
    for (int row = 0; row < count() && !key.isEmpty(); ++row) {
        if (item(row)->data(Key).toString() == key) {
            return item(row);
        }
    }
    return nullptr;
}

void PageIndex::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) {
        const QString current = currentItem() != nullptr ? currentItem()->data(Key).toString() : QString();
        showLines(std::exchange(lines_, {}), current);
    }
    QListWidget::changeEvent(event);
}

} // namespace sojourn::ui
