#include "ui/widgets/diagram/diagram_canvas.hpp"

#include "ui/document/text.hpp"
#include "ui/widgets/table_layout.hpp"

#include <QApplication>
#include <QMouseEvent>
#include <QPainter>

#include <algorithm>
#include <cmath>
#include <utility>

namespace sojourn::ui {
namespace {

constexpr double handleRadius = 6;
constexpr double gridStep = 10;

Position onGrid(QPointF point) {
    return {gridStep * std::round(point.x() / gridStep), gridStep * std::round(point.y() / gridStep)};
}

double distanceTo(const QPolygonF& line, QPointF point) {
    double least = infinity;
    for (qsizetype i = 1; i < line.size(); ++i) {
        const QPointF step = line[i] - line[i - 1];
        const double share = std::clamp(
            QPointF::dotProduct(point - line[i - 1], step) / std::max(QPointF::dotProduct(step, step), 1e-9), 0.0, 1.0);
        least = std::min(least, QLineF(line[i - 1] + share * step, point).length());
    }
    return least;
}

} // namespace

DiagramCanvas::DiagramCanvas() {
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setAccessibleName(tr("Diagram"));
}

void DiagramCanvas::setDiagram(Diagram diagram, DiagramParts faulty, QString hint) {
    if (gesture_ == Gesture::Move && dragged_ && diagram.nodes.size() == drawing_.boxes.size()) {
        return; // The drop brings the drawing up to date.
    }
    if (diagram.nodes.size() != drawing_.boxes.size()) {
        gesture_ = Gesture::None;
        hovered_.reset();
    }
    drawing_ = draw(std::move(diagram));
    faulty_ = std::move(faulty);
    hint_ = std::move(hint);
    std::erase_if(selection_.nodes, [this](std::size_t node) { return node >= drawing_.boxes.size(); });
    std::erase_if(selection_.arrows, [this](std::size_t arrow) { return arrow >= drawing_.routes.size(); });
    fitted_ ? fit() : update();
}

void DiagramCanvas::select(DiagramParts parts) {
    selection_ = std::move(parts);
    setAccessibleDescription(selection_.nodes.size() == 1 ? qs(drawing_.diagram.nodes[*selection_.nodes.begin()].name)
                                                          : QString());
    if (onSelection) {
        onSelection();
    }
    update();
}

int DiagramCanvas::footerHeight() const {
    return fontMetrics().height() +
           static_cast<int>(wrappedHeight(qs(drawing_.diagram.caption), font(), width() - 16)) + 6;
}

void DiagramCanvas::fit() {
    fitted_ = true;
    view_ = fitting(drawing_, QRectF(rect()).adjusted(8, 4, -8, -footerHeight()), 1.15);
    update();
}

void DiagramCanvas::zoom(double factor, std::optional<QPointF> about) {
    const QPointF centre = inDrawing(about.value_or(QRectF(rect()).center()));
    factor = std::clamp(factor * view_.m11(), 0.1, 4.0) / view_.m11();
    view_.translate(centre.x(), centre.y()).scale(factor, factor).translate(-centre.x(), -centre.y());
    fitted_ = false;
    update();
}

void DiagramCanvas::resizeEvent(QResizeEvent* /*event*/) {
    if (fitted_) {
        fit();
    }
}

void DiagramCanvas::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(palette());
    QPainter painter(this);
    painter.fillRect(rect(), theme.paper);
    painter.setPen(theme.muted);
    painter.drawText(rect().adjusted(60, 0, -60, 0), Qt::AlignCenter | Qt::TextWordWrap, hint_);
    const int footer = height() - footerHeight() + 2;
    paintRoleKey(painter, QPointF(8, footer), drawing_.diagram, theme);
    painter.drawText(QRect(8, footer + fontMetrics().height(), width() - 16, height()), Qt::TextWordWrap,
                     qs(drawing_.diagram.caption));

    painter.setTransform(view_);
    painter.setRenderHint(QPainter::Antialiasing);
    paintDrawing(painter, drawing_, theme, selection_, faulty_);
    painter.setPen(QPen(theme.accent, 1.5, Qt::DashLine));
    if (gesture_ == Gesture::Connect && dragged_) {
        painter.drawLine(pressed_, pointer_);
    } else if (gesture_ == Gesture::Band && dragged_) {
        painter.drawRect(QRectF(pressed_, pointer_).normalized());
    }
    if (hovered_ && onConnect && gesture_ != Gesture::Move) {
        painter.setPen(QPen(theme.paper, 1.5));
        painter.setBrush(theme.accent);
        painter.drawEllipse(handleOf(*hovered_), handleRadius, handleRadius);
    }
}

std::optional<std::size_t> DiagramCanvas::nodeAt(QPointF point, double margin) const {
    for (std::size_t node = drawing_.boxes.size(); node-- > 0;) {
        if (drawing_.boxes[node].adjusted(-margin, -margin, margin, margin).contains(point)) {
            return node;
        }
    }
    return std::nullopt;
}

std::optional<std::size_t> DiagramCanvas::arrowAt(QPointF point) const {
    std::optional<std::size_t> nearest;
    double least = 6;
    for (std::size_t arrow = 0; arrow < drawing_.routes.size(); ++arrow) {
        const Drawing::Route& route = drawing_.routes[arrow];
        if (const double distance = route.label.contains(point) ? -1 : distanceTo(route.line, point);
            distance < least) {
            least = distance;
            nearest = arrow;
        }
    }
    return nearest;
}

QPointF DiagramCanvas::handleOf(std::size_t node) const {
    return {drawing_.boxes[node].right(), drawing_.boxes[node].center().y()};
}

void DiagramCanvas::pick(QPointF point, bool adding) {
    const auto node = nodeAt(point);
    const auto arrow = node ? std::nullopt : arrowAt(point);
    const bool chosenAlready =
        (node && selection_.nodes.contains(*node)) || (arrow && selection_.arrows.contains(*arrow));
    DiagramParts parts = adding || chosenAlready ? selection_ : DiagramParts();
    if (node || arrow) {
        std::set<std::size_t>& kind = node ? parts.nodes : parts.arrows;
        if (!kind.insert(node ? *node : *arrow).second && adding) {
            kind.erase(node ? *node : *arrow);
        }
    }
    select(std::move(parts));
}

void DiagramCanvas::mousePressEvent(QMouseEvent* event) {
    pressed_ = pointer_ = inDrawing(event->position());
    dragged_ = false;
    const auto near = nodeAt(pressed_, handleRadius + 2);
    const bool onHandle = near && QLineF(pressed_, handleOf(*near)).length() <= handleRadius + 2;
    if (event->button() == Qt::MiddleButton) {
        gesture_ = Gesture::Pan;
    } else if (event->button() == Qt::LeftButton && onConnect && near &&
               (onHandle || event->modifiers().testFlag(Qt::ShiftModifier))) {
        gesture_ = Gesture::Connect;
        source_ = *near;
    } else {
        pick(pressed_, event->modifiers().testFlag(Qt::ControlModifier));
        gesture_ = event->button() != Qt::LeftButton ? Gesture::None
                   : nodeAt(pressed_) && onMoved     ? Gesture::Move
                                                     : Gesture::Band;
        beforeMove_ = drawing_.diagram;
    }
}

void DiagramCanvas::moveSelection() {
    Diagram moved = beforeMove_;
    for (const std::size_t node : selection_.nodes) {
        std::optional<Position>& position = moved.nodes[node].position;
        position = onGrid(QPointF(position->x, position->y) + pointer_ - pressed_);
    }
    drawing_ = draw(std::move(moved));
}

void DiagramCanvas::mouseMoveEvent(QMouseEvent* event) {
    pointer_ = inDrawing(event->position());
    const auto before = std::exchange(hovered_, nodeAt(pointer_, handleRadius + 2));
    const bool onHandle = hovered_ && onConnect && QLineF(pointer_, handleOf(*hovered_)).length() <= handleRadius + 2;
    setCursor(onHandle || gesture_ == Gesture::Connect ? Qt::CrossCursor : Qt::ArrowCursor);
    setToolTip(onHandle ? tr("Drag to another state to connect them") : QString());
    dragged_ = gesture_ != Gesture::None &&
               (dragged_ || QLineF(pointer_, pressed_).length() * view_.m11() >= QApplication::startDragDistance());
    if (dragged_ && gesture_ == Gesture::Move) {
        fitted_ = false;
        moveSelection();
    } else if (dragged_ && gesture_ == Gesture::Pan) {
        fitted_ = false;
        view_.translate(pointer_.x() - pressed_.x(), pointer_.y() - pressed_.y());
    }
    if (dragged_ || before != hovered_) {
        update();
    }
}

void DiagramCanvas::mouseReleaseEvent(QMouseEvent* event) {
    pointer_ = inDrawing(event->position());
    const Gesture ended = std::exchange(gesture_, Gesture::None);
    update();
    if (!std::exchange(dragged_, false)) {
        return;
    }
    if (ended == Gesture::Move) {
        onMoved();
    } else if (const auto target = nodeAt(pointer_, handleRadius); ended == Gesture::Connect && target) {
        onConnect(source_, *target);
    } else if (ended == Gesture::Band) {
        DiagramParts parts = event->modifiers().testFlag(Qt::ControlModifier) ? selection_ : DiagramParts();
        for (std::size_t node = 0; node < drawing_.boxes.size(); ++node) {
            if (QRectF(pressed_, pointer_).normalized().intersects(drawing_.boxes[node])) {
                parts.nodes.insert(node);
            }
        }
        select(std::move(parts));
    }
}

void DiagramCanvas::mouseDoubleClickEvent(QMouseEvent* event) {
    const QPointF point = inDrawing(event->position());
    selection_ = {};
    pick(point, false);
    if (selection_.empty() && onAdd) {
        onAdd(onGrid(point));
    } else if (onOpen) {
        onOpen();
    }
}

void DiagramCanvas::wheelEvent(QWheelEvent* event) {
    if (event->modifiers().testFlag(Qt::ControlModifier)) {
        zoom(std::pow(1.0015, event->angleDelta().y()), event->position());
        return;
    }
    const QPointF step = QPointF(event->modifiers().testFlag(Qt::ShiftModifier) ? event->angleDelta().transposed()
                                                                                : event->angleDelta()) /
                         (3 * view_.m11());
    view_.translate(step.x(), step.y());
    fitted_ = false;
    update();
}

} // namespace sojourn::ui
