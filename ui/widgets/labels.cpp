#include "ui/widgets/labels.hpp"

#include <QApplication>
#include <QEvent>
#include <QHBoxLayout>
#include <QPainter>
#include <QPushButton>
#include <QScopedValueRollback>

#include <utility>

namespace sojourn::ui {

Label::Label(const QString& text, Colour colour, double size, bool bold) : colour_(colour), size_(size), bold_(bold) {
    setTextFormat(Qt::PlainText);
    setWordWrap(true);
    setText(text);
    restyle();
}

void Label::setColour(Colour colour) {
    if (std::exchange(colour_, colour) != colour) {
        restyle();
    }
}

void Label::showText(const QString& text) {
    setText(text);
    setHidden(text.isEmpty());
}

void Label::restyle() {
    const QScopedValueRollback guard(restyling_, true);
    QPalette own;
    for (const auto role : {QPalette::WindowText, QPalette::Text}) {
        own.setColor(role, Theme::of(QApplication::palette()).*colour_);
    }
    setPalette(own);
    if (size_ != 1 || bold_) {
        setFont(scaledFont(parentWidget() != nullptr ? parentWidget()->font() : QApplication::font(), size_, bold_));
    }
}

void Label::changeEvent(QEvent* event) {
    if (!restyling_ && (event->type() == QEvent::PaletteChange || event->type() == QEvent::ParentChange)) {
        restyle();
    }
    QLabel::changeEvent(event);
}

Banner::Banner(Label::Colour colour) : colour_(colour), label_(new Label), row_(new QHBoxLayout(this)) {
    label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    row_->setContentsMargins(14, 6, 8, 6);
    row_->addWidget(label_, 1);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    hide();
}

void Banner::showText(const QString& text) {
    label_->setText(text);
    setAccessibleName(text);
    setHidden(text.isEmpty());
}

void Banner::showText(const QString& text, Label::Colour colour) {
    colour_ = colour;
    showText(text);
    update();
}

QPushButton* Banner::addButton(const QString& text) {
    auto* button = new QPushButton(text);
    row_->addWidget(button);
    return button;
}

void Banner::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = Theme::of(palette());
    QPainter painter(this);
    painter.fillRect(rect(), theme.tint(theme.*colour_, 0.12));
    painter.fillRect(0, 0, 3, height(), theme.*colour_);
}

Veil::Veil(QWidget* parent) : QWidget(parent) {
    setObjectName("veil");
    setAttribute(Qt::WA_TransparentForMouseEvents);
    parent->installEventFilter(this);
    hide();
}

bool Veil::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest) {
        setGeometry(parentWidget()->rect());
        raise();
    }
    return false;
}

void Veil::paintEvent(QPaintEvent* /*event*/) {
    QColor mist = palette().color(parentWidget()->backgroundRole());
    mist.setAlpha(160);
    QPainter(this).fillRect(rect(), mist);
}

} // namespace sojourn::ui
