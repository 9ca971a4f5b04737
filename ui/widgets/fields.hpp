#pragma once

#include "core/base/quantity.hpp"

#include <QComboBox>
#include <QLineEdit>
#include <QSlider>
#include <QTimer>

#include <functional>
#include <optional>

/// Controls that call back only for the user's own edits, never when they are shown a value, and
/// that a wheel scroll does not change unless they have the focus.
namespace sojourn::ui {

/// Commits at Enter, on leaving, and after a pause in typing. A problem is marked on the field itself.
class TextField : public QLineEdit {
public:
    explicit TextField(int widthInDigits = 9);

    /// Called with the text. An Error that it throws is shown as the field's problem.
    std::function<void(const QString&)> onEdit;
    /// Called when an edit is complete, to end its step of undo.
    std::function<void()> onFinish;
    /// Called when the problem changes. Without it, the reason appears in a tooltip under the field.
    std::function<void()> onProblem;

    /// Leaves alone what the user is in the middle of typing.
    void showText(const QString& text);
    /// A problem with a value that was accepted; empty for none.
    void setProblem(const QString& reason);
    [[nodiscard]] QString problem() const { return rejection_.isEmpty() ? problem_ : rejection_; }
    /// Commits what has been typed, as before saving.
    void finish();
    /// It grows to show its text. This keeps it wide enough for another, so that it need not grow during a drag.
    void keepRoomFor(const QString& text);

    [[nodiscard]] QSize sizeHint() const override;

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void commit();
    void showProblem();

    int widthInDigits_;
    QTimer pause_;
    QString roomFor_;
    QString shown_;
    QString problem_;
    QString rejection_;
    bool typing_ = false;
    bool committing_ = false;
};

/// A number in the user's locale, perhaps with a multiplier as in "50 M". It may be left empty if it has a placeholder.
class NumberField : public TextField {
public:
    struct Rules {
        double least = -std::numeric_limits<double>::infinity();
        double most = std::numeric_limits<double>::infinity();
        bool aboveLeast = false;
        bool whole = false;
        /// The value is a share, shown and typed in per cent.
        bool percent = false;
    };

    static Rules positive() { return {.least = 0, .aboveLeast = true}; }

    NumberField(Rules rules, const QString& placeholder, std::function<void(std::optional<double>)> changed);
    void showNumber(std::optional<double> number);
    /// Lets it take units, such as "6 h" or "180 an hour", and convert them to this one's.
    void setQuantity(Quantity quantity) { quantity_ = std::move(quantity); }

private:
    Rules rules_;
    Quantity quantity_;
};

/// One of a list of plain texts.
class Choice : public QComboBox {
public:
    explicit Choice(std::function<void(int)> chosen);
    void showChoices(const QStringList& texts, int current);

protected:
    void wheelEvent(QWheelEvent* event) override;

private:
    QStringList texts_;
};

/// Jumps to where it is clicked.
class Slider : public QSlider {
public:
    Slider();

protected:
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
};

} // namespace sojourn::ui
