#include "ui/pages/project/line_over_diagram.hpp"

#include "ui/document/text.hpp"

#include <QKeyEvent>

#include <algorithm>
#include <utility>

namespace sojourn::ui {

LineOverDiagram::LineOverDiagram(QWidget* parent) : QLineEdit(parent) {
    setAlignment(Qt::AlignCenter);
    hide();
}

void LineOverDiagram::ask(QPoint centre, const QString& name, const std::string& text,
                          std::function<void(const std::string&)> take) {
    take_ = std::move(take);
    QRect area(0, 0, fontMetrics().height() * 10, sizeHint().height());
    area.moveCenter(centre);
    area.moveTo(std::clamp(area.x(), 0, std::max(0, parentWidget()->width() - area.width())),
                std::clamp(area.y(), 0, std::max(0, parentWidget()->height() - area.height())));
    setGeometry(area);
    setAccessibleName(name);
    setPlaceholderText(name);
    setText(qs(text));
    selectAll();
    show();
    setFocus();
}

void LineOverDiagram::finish(bool keep) {
    const auto take = std::exchange(take_, nullptr);
    if (!take) {
        return;
    }
    if (hasFocus()) {
        parentWidget()->setFocus();
    }
    hide();
    if (keep && isModified()) {
        take(utf8(text().trimmed()));
    }
    onFinish();
}

void LineOverDiagram::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter || event->key() == Qt::Key_Escape) {
        finish(event->key() != Qt::Key_Escape);
    } else {
        QLineEdit::keyPressEvent(event);
    }
}

void LineOverDiagram::focusOutEvent(QFocusEvent* event) {
    if (event->reason() != Qt::PopupFocusReason) {
        finish(true);
    }
    QLineEdit::focusOutEvent(event);
}

} // namespace sojourn::ui
