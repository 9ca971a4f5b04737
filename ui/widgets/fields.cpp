#include "ui/widgets/fields.hpp"

#include "core/base/numbers.hpp"
#include "core/base/text.hpp"
#include "ui/document/text.hpp"
#include "ui/widgets/theme.hpp"

#include <QCoreApplication>
#include <QKeyEvent>
#include <QPainter>
#include <QScopedValueRollback>
#include <QToolTip>

#include <cmath>
#include <utility>

namespace sojourn::ui {
namespace {

struct Words {
    Q_DECLARE_TR_FUNCTIONS(NumberField)
};

void check(double value, const NumberField::Rules& rules) {
    const auto shown = [&](double number) { return qs(rules.percent ? formatPercent(number) : formatNumber(number)); };
    QString remedy;
    if (rules.whole && value != std::floor(value)) {
        remedy = Words::tr("Enter a whole number.");
    } else if (value < rules.least || (rules.aboveLeast && value == rules.least)) {
        remedy = (rules.aboveLeast ? Words::tr("Enter more than %1.") : Words::tr("Enter %1 or more."))
                     .arg(shown(rules.least));
    } else if (value > rules.most) {
        remedy = Words::tr("Enter %1 or less.").arg(shown(rules.most));
    }
    if (!remedy.isEmpty()) {
        throw Error({}, utf8(Words::tr("%1 does not fit here.").arg(shown(value))), utf8(remedy));
    }
}

} // namespace

TextField::TextField(int widthInDigits) : widthInDigits_(widthInDigits) {
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    pause_.setSingleShot(true);
    pause_.setInterval(450);
    connect(&pause_, &QTimer::timeout, this, &TextField::commit);
    connect(this, &QLineEdit::textEdited, this, [this] {
        typing_ = true;
        pause_.start();
    });
    connect(this, &QLineEdit::editingFinished, this, &TextField::finish);
    connect(this, &QLineEdit::textChanged, this, [this] {
        if (sizePolicy().horizontalPolicy() == QSizePolicy::Fixed && sizeHint().width() != width()) {
            updateGeometry();
        }
    });
}

void TextField::keepRoomFor(const QString& text) {
    if (std::exchange(roomFor_, text) != text) {
        updateGeometry();
    }
}

QSize TextField::sizeHint() const {
    constexpr int mostDigits = 18; // Any number fits, and a long formula leaves room for its neighbours.
    const QFontMetrics metrics = fontMetrics();
    const int digit = metrics.horizontalAdvance(QString(mostDigits, '0')) / mostDigits + 1;
    const int needed = std::max(metrics.horizontalAdvance(text()), metrics.horizontalAdvance(roomFor_));
    return {std::max(metrics.horizontalAdvance('0') * widthInDigits_, std::min(needed + 2, digit * mostDigits)) + 12,
            QLineEdit::sizeHint().height()};
}

void TextField::commit() {
    pause_.stop();
    const QScopedValueRollback guard(committing_, true);
    try {
        rejection_.clear();
        onEdit(text());
    } catch (const Error& error) {
        rejection_ = qs(error.problems().front().reason());
    }
    showProblem();
}

void TextField::finish() {
    if (pause_.isActive()) {
        commit();
    }
    if (rejection_.isEmpty() && std::exchange(typing_, false)) {
        setText(shown_);
        if (onFinish) {
            onFinish();
        }
    }
}

void TextField::showText(const QString& text) {
    const bool changedElsewhere = std::exchange(shown_, text) != text && !committing_;
    if (changedElsewhere) {
        pause_.stop();
        typing_ = false;
        rejection_.clear();
        showProblem();
    }
    if (!typing_ && text != QLineEdit::text()) {
        setText(text);
        setCursorPosition(0);
    }
}

void TextField::setProblem(const QString& reason) {
    if (std::exchange(problem_, reason) != reason) {
        showProblem();
    }
}

void TextField::showProblem() {
    setAccessibleDescription(problem());
    update();
    if (onProblem) {
        onProblem();
    } else if (!problem().isEmpty()) {
        QToolTip::showText(mapToGlobal(rect().bottomLeft()), asRichText(problem()), this);
    }
}

bool TextField::event(QEvent* event) {
    if (event->type() == QEvent::ToolTip && !problem().isEmpty()) {
        QToolTip::showText(static_cast<QHelpEvent*>(event)->globalPos(), asRichText(problem()), this);
        return true;
    }
    if (event->type() == QEvent::ShortcutOverride || event->type() == QEvent::KeyPress) {
        const auto* key = static_cast<QKeyEvent*>(event);
        if (key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo)) {
            finish();
            if (rejection_.isEmpty()) {
                return false; // The project's undo, not the field's own.
            }
        }
        if (event->type() == QEvent::KeyPress && key->key() == Qt::Key_Escape && typing_) {
            showText(std::exchange(shown_, shown_ + ' '));
            return true;
        }
    }
    return QLineEdit::event(event);
}

void TextField::paintEvent(QPaintEvent* event) {
    QLineEdit::paintEvent(event);
    if (!problem().isEmpty()) {
        QPainter painter(this);
        painter.setRenderHint(QPainter::Antialiasing);
        painter.setPen(QPen(Theme::of(palette()).bad, 2));
        painter.drawRoundedRect(QRectF(rect()).adjusted(1, 1, -1, -1), 2, 2);
    }
}

NumberField::NumberField(Rules rules, const QString& placeholder, std::function<void(std::optional<double>)> changed)
    : TextField(std::max<int>(7, static_cast<int>(placeholder.size()))), rules_(rules) {
    setPlaceholderText(placeholder);
    onEdit = [this, changed = std::move(changed)](const QString& text) {
        if (text.trimmed().isEmpty() && !placeholderText().isEmpty()) {
            changed(std::nullopt);
            return;
        }
        auto number = parseQuantity(utf8(text), quantity_);
        if (!number && !rules_.whole && !rules_.percent) {
            throw notAQuantity(utf8(text), quantity_);
        }
        if (!number) {
            throw Error({}, utf8(Words::tr("%1 is not a number.").arg(qs(inQuotes(utf8(text))))),
                        utf8(Words::tr("Write it like %1.").arg(qs(formatNumber(rules_.whole ? 12 : 2.5)))));
        }
        if (rules_.percent && !text.contains('%')) {
            number = roundToDigits(*number / 100, 15);
        }
        check(*number, rules_);
        changed(number);
    };
}

void NumberField::showNumber(std::optional<double> number) {
    showText(number ? qs(formatForEditing(*number * (rules_.percent ? 100 : 1))) : QString());
}

Choice::Choice(std::function<void(int)> chosen) {
    setFocusPolicy(Qt::StrongFocus);
    setSizeAdjustPolicy(QComboBox::AdjustToContents);
    setMaximumWidth(fontMetrics().averageCharWidth() * 56);
    setMaxVisibleItems(24);
    connect(this, &QComboBox::activated, this, [chosen = std::move(chosen)](int index) { chosen(index); });
}

void Choice::showChoices(const QStringList& texts, int current) {
    if (std::exchange(texts_, texts) != texts) {
        clear();
        addItems(texts);
    }
    setCurrentIndex(current);
}

void Choice::wheelEvent(QWheelEvent* event) {
    hasFocus() ? QComboBox::wheelEvent(event) : event->ignore();
}

Slider::Slider() : QSlider(Qt::Horizontal) {
    setFocusPolicy(Qt::StrongFocus);
}

void Slider::wheelEvent(QWheelEvent* event) {
    hasFocus() ? QSlider::wheelEvent(event) : event->ignore();
}

void Slider::mousePressEvent(QMouseEvent* event) {
    // Qt's own way to set the value where the pointer is, and then drag from there, is the middle button.
    if (event->button() != Qt::LeftButton) {
        QSlider::mousePressEvent(event);
        return;
    }
    QMouseEvent middle(event->type(), event->position(), event->globalPosition(), Qt::MiddleButton, Qt::MiddleButton,
                       event->modifiers());
    QSlider::mousePressEvent(&middle);
}

} // namespace sojourn::ui
