#pragma once

#include <QLineEdit>

#include <functional>
#include <string>

namespace sojourn::ui {

/// A line of typing that appears over a point of its parent, and goes at Enter, at Esc or on losing the focus.
class LineOverDiagram : public QLineEdit {
public:
    explicit LineOverDiagram(QWidget* parent);

    /// `take` is given the text if that was changed and not given up. `onFinish` follows either way.
    void ask(QPoint centre, const QString& name, const std::string& text, std::function<void(const std::string&)> take);
    void finish(bool keep);

    std::function<void()> onFinish;

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    std::function<void(const std::string&)> take_;
};

} // namespace sojourn::ui
