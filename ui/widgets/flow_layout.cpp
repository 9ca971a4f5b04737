#include "ui/widgets/flow_layout.hpp"

#include "ui/widgets/labels.hpp"

#include <QHBoxLayout>
#include <QPushButton>

namespace sojourn::ui {
namespace {
constexpr int gapAcross = 16;
constexpr int gapDown = 6;
} // namespace

FlowLayout::FlowLayout(QWidget* parent) : QLayout(parent) {
    setContentsMargins(0, 0, 0, 0);
}

FlowLayout::~FlowLayout() {
    qDeleteAll(items_);
}

QWidget* FlowLayout::addLabelled(const QString& label, QWidget* control, QWidget* after) {
    auto* pair = new QWidget;
    auto* row = new QHBoxLayout(pair);
    row->setContentsMargins(0, 0, 0, 0);
    auto* text = new Label(label);
    text->setWordWrap(false);
    control->setAccessibleName(label);
    row->addWidget(text);
    row->addWidget(control);
    if (auto* unit = qobject_cast<QLabel*>(after)) {
        unit->setWordWrap(false);
    }
    if (after != nullptr) {
        row->addWidget(after);
    }
    addWidget(pair);
    return pair;
}

QPushButton* FlowLayout::addButton(const QString& text, const QString& help, const std::function<void()>& clicked) {
    auto* button = new QPushButton(text);
    button->setToolTip(help);
    connect(button, &QPushButton::clicked, button, clicked);
    addWidget(button);
    return button;
}

QLayoutItem* FlowLayout::takeAt(int index) {
    return index >= 0 && index < count() ? items_.takeAt(index) : nullptr;
}

QSize FlowLayout::minimumSize() const {
    QSize size(0, 0);
    for (const QLayoutItem* item : items_) {
        size = size.expandedTo(item->minimumSize());
    }
    return size;
}

void FlowLayout::setGeometry(const QRect& area) {
    QLayout::setGeometry(area);
    arrange(area, true);
}

int FlowLayout::arrange(const QRect& area, bool place) const {
    int top = 0;
    for (qsizetype first = 0; first < items_.size();) {
        qsizetype end = first;
        int height = 0;
        for (int used = 0; end < items_.size(); ++end) {
            const QSize size = items_[end]->isEmpty() ? QSize(-gapAcross, 0) : items_[end]->sizeHint();
            if (used > 0 && used + size.width() > area.width()) {
                break;
            }
            used += size.width() + gapAcross;
            height = std::max(height, size.height());
        }
        for (int left = area.left(); first < end; ++first) {
            if (QLayoutItem* item = items_[first]; place && !item->isEmpty()) {
                const QSize size = item->sizeHint().boundedTo({area.width(), height});
                item->setGeometry({QPoint(left, area.top() + top + (height - size.height()) / 2), size});
                left += size.width() + gapAcross;
            }
        }
        top += height > 0 ? height + gapDown : 0;
    }
    return std::max(0, top - gapDown);
}

} // namespace sojourn::ui
