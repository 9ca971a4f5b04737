#include "ui/widgets/card.hpp"

#include "ui/widgets/table_layout.hpp"
#include "ui/widgets/theme.hpp"

#include <QKeyEvent>
#include <QPainter>

namespace sojourn::ui {
namespace {
constexpr int across = 12;
constexpr int down = 7;
} // namespace

Card::Card(QString title, QString explanation, QString icon)
    : title_(std::move(title)), explanation_(std::move(explanation)), icon_(std::move(icon)) {
    setAccessibleName(title_);
    setAccessibleDescription(explanation_);
    setAttribute(Qt::WA_Hover);
    setCursor(Qt::PointingHandCursor);
    QSizePolicy policy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    policy.setHeightForWidth(true);
    setSizePolicy(policy);
}

int Card::textLeft() const {
    return across + (icon_.isEmpty() ? 0 : fontMetrics().height() * 3 / 2 + across);
}

int Card::heightForWidth(int width) const {
    const int room = width - textLeft() - across;
    return static_cast<int>(wrappedHeight(title_, scaledFont(font(), 1, true), room) +
                            wrappedHeight(explanation_, font(), room)) +
           2 * down + 2;
}

void Card::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(palette());
    const bool lit = underMouse() || hasFocus();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(lit ? theme.accent : theme.rule);
    painter.setBrush(lit ? theme.tint(theme.accent, isDown() ? 0.2 : 0.07) : theme.paper);
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);
    if (const int side = fontMetrics().height() * 3 / 2; !icon_.isEmpty()) {
        lineIcon(icon_, theme.accent).paint(&painter, across, (height() - side) / 2, side, side);
    }
    const QRect area = rect().adjusted(textLeft(), down, -across, 0);
    QRect used;
    painter.setPen(theme.ink);
    painter.setFont(scaledFont(font(), 1, true));
    painter.drawText(area, Qt::TextWordWrap, title_, &used);
    painter.setPen(theme.muted);
    painter.setFont(font());
    painter.drawText(area.adjusted(0, used.height(), 0, 0), Qt::TextWordWrap, explanation_);
}

void Card::keyPressEvent(QKeyEvent* event) {
    event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter ? click() : QAbstractButton::keyPressEvent(event);
}

} // namespace sojourn::ui
