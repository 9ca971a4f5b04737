#pragma once

#include "ui/widgets/theme.hpp"

#include <QLabel>

class QHBoxLayout;
class QPushButton;

namespace sojourn::ui {

/// A label that never takes its text for markup, wraps, and follows the theme.
class Label : public QLabel {
public:
    using Colour = QColor Theme::*;

    explicit Label(const QString& text = {}, Colour colour = &Theme::ink, double size = 1, bool bold = false);
    void setColour(Colour colour);
    /// Sets the text, and hides the label if there is none.
    void showText(const QString& text);

protected:
    void changeEvent(QEvent* event) override;

private:
    void restyle();

    Colour colour_;
    double size_;
    bool bold_;
    bool restyling_ = false;
};

/// A line of text on a tinted background, with buttons after it: for warnings and notices.
class Banner : public QWidget {
public:
    explicit Banner(Label::Colour colour = &Theme::caution);

    /// Hides the banner if the text is empty.
    void showText(const QString& text);
    void showText(const QString& text, Label::Colour colour);
    [[nodiscard]] QString text() const { return label_->text(); }
    QPushButton* addButton(const QString& text);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Label::Colour colour_;
    Label* label_;
    QHBoxLayout* row_;
};

/// Dims its parent while it is shown, without taking the pointer from it.
class Veil : public QWidget {
public:
    explicit Veil(QWidget* parent);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
};

} // namespace sojourn::ui
