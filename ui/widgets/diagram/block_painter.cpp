#include "ui/widgets/diagram/block_painter.hpp"

#include "ui/document/text.hpp"
#include <QPainter>

namespace sojourn::ui {

QRectF areaOf(const BlockDiagram::Box& box) {
    return {box.corner.x, box.corner.y, BlockDiagram::blockWidth, BlockDiagram::blockHeight};
}

void paintBlocks(QPainter& painter, const BlockDiagram& diagram, const Theme& theme,
                 const std::set<std::size_t>& selected) {
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    QFont small = painter.font();
    small.setPixelSize(11);
    QFont large = small;
    large.setPixelSize(13);
    large.setBold(true);
    const auto write = [&](const QRectF& area, const std::string& text, const QFont& font, const QColor& colour) {
        painter.setFont(font);
        painter.setPen(colour);
        painter.drawText(area, Qt::AlignCenter,
                         QFontMetricsF(font).elidedText(qs(text).simplified(), Qt::ElideRight, area.width() - 6));
    };
    painter.setPen(QPen(theme.muted, 1.5));
    for (const BlockDiagram::Wire& wire : diagram.wires) {
        painter.drawLine(QPointF(wire.from.x, wire.from.y), QPointF(wire.to.x, wire.to.y));
    }
    for (const BlockDiagram::Vote& vote : diagram.votes) {
        const QRectF area(vote.centre.x - 26, vote.centre.y - 11, 52, 22);
        painter.setPen(QPen(theme.muted, 1.5));
        painter.setBrush(theme.paper);
        painter.drawRoundedRect(area, 11, 11);
        write(area, vote.text, small, theme.ink);
    }
    for (std::size_t i = 0; i < diagram.boxes.size(); ++i) {
        const BlockDiagram::Box& box = diagram.boxes[i];
        const QRectF area = areaOf(box);
        const bool chosen = selected.contains(i);
        painter.setPen(QPen(theme.accent, chosen ? 3 : 1.2));
        painter.setBrush(theme.tint(theme.accent, chosen ? 0.35 : 0.1));
        painter.drawRoundedRect(area, 5, 5);
        write(area.adjusted(0, 0, 0, box.detail.empty() ? 0 : -15), box.name, large, theme.ink);
        write(area.adjusted(0, 19, 0, 0), box.detail, small, theme.ink);
    }
    painter.restore();
}

} // namespace sojourn::ui
