#include "ui/pages/systems/block_editor.hpp"

#include "ui/document/text.hpp"
#include "ui/widgets/diagram/block_painter.hpp"
#include <QKeyEvent>
#include <QMouseEvent>
#include <QPainter>
#include <QScrollArea>

namespace sojourn::ui {

namespace {

constexpr double margin = 10;

} // namespace

BlockEditor::BlockEditor(Workspace& workspace) : workspace_(workspace) {
    setAccessibleName(tr("Block diagram"));
    setFocusPolicy(Qt::StrongFocus);
}

void BlockEditor::refresh() {
    const Project& project = workspace_.document().project();
    if (!project.system) {
        return;
    }
    if (std::exchange(shown_, project.system->works) != shown_) {
        chosen_.clear();
        cursor_ = 0;
    }
    diagram_ = blockDiagramOf(project, parentWidget()->width() - 2 * margin);
    setMinimumSize(QSizeF(diagram_.width + 2 * margin, diagram_.height + 2 * margin).toSize());
    setAccessibleDescription(qs(structureInWords(project)));
    update();
    onChoice();
}

std::vector<WorksPath> BlockEditor::chosen() const {
    std::vector<WorksPath> paths;
    paths.reserve(chosen_.size());
    for (const std::size_t box : chosen_) {
        paths.push_back(diagram_.boxes[box].path);
    }
    return paths;
}

QPointF BlockEditor::corner() const {
    return {(width() - diagram_.width) / 2, (height() - diagram_.height) / 2};
}

void BlockEditor::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(palette());
    QPainter painter(this);
    painter.fillRect(rect(), theme.paper);
    if (diagram_.boxes.empty()) {
        painter.setPen(theme.muted);
        painter.drawText(rect(), Qt::AlignCenter, tr("Name a component in the table, and it appears here as a block."));
        return;
    }
    painter.translate(corner());
    paintBlocks(painter, diagram_, theme, chosen_);
    if (hasFocus() && byKeys_) {
        painter.setPen(QPen(theme.ink, 1, Qt::DotLine));
        painter.drawRect(areaOf(diagram_.boxes[cursor_]).adjusted(-4, -4, 4, 4));
    }
}

void BlockEditor::resizeEvent(QResizeEvent* /*event*/) {
    refresh();
}

void BlockEditor::toggle(std::size_t box) {
    cursor_ = box;
    if (chosen_.erase(box) == 0) {
        chosen_.insert(box);
    }
}

void BlockEditor::mousePressEvent(QMouseEvent* event) {
    const auto hit = std::ranges::find_if(diagram_.boxes, [&](const BlockDiagram::Box& box) {
        return areaOf(box).contains(event->position() - corner());
    });
    hit == diagram_.boxes.end() ? chosen_.clear() : toggle(hit - diagram_.boxes.begin());
    byKeys_ = false;
    update();
    onChoice();
}

void BlockEditor::keyPressEvent(QKeyEvent* event) {
    const std::size_t count = diagram_.boxes.size();
    switch (count == 0 ? 0 : event->key()) {
    case Qt::Key_Right:
    case Qt::Key_Down: cursor_ = (cursor_ + 1) % count; break;
    case Qt::Key_Left:
    case Qt::Key_Up: cursor_ = (cursor_ + count - 1) % count; break;
    case Qt::Key_Space: toggle(cursor_); break;
    case Qt::Key_Escape: chosen_.clear(); break;
    default: QWidget::keyPressEvent(event); return;
    }
    byKeys_ = true;
    if (auto* scroller = qobject_cast<QScrollArea*>(parentWidget()->parentWidget())) {
        const QPoint centre = (areaOf(diagram_.boxes[cursor_]).center() + corner()).toPoint();
        scroller->ensureVisible(centre.x(), centre.y());
    }
    update();
    onChoice();
}

} // namespace sojourn::ui
