#include "ui/widgets/appearance.hpp"

#include "ui/widgets/theme.hpp"

#include <QApplication>
#include <QPainter>
#include <QProxyStyle>
#include <QStyleOption>

namespace sojourn::ui {
namespace {

/// Fusion is the one style that follows a palette on every system. It draws outlines and grooves
/// darker than the window, where a dark palette leaves them unseen, so those get a lighter window.
class Style : public QProxyStyle {
public:
    Style() : QProxyStyle("Fusion") {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        const auto* button = qstyleoption_cast<const QStyleOptionButton*>(option);
        if (button != nullptr && (element == PE_IndicatorCheckBox || element == PE_IndicatorRadioButton)) {
            const QStyleOptionButton lighter = lightened(*button);
            QProxyStyle::drawPrimitive(element, &lighter, painter, widget);
            if (const Theme theme = Theme::of(option->palette); theme.dark && element == PE_IndicatorRadioButton) {
                painter->save();
                painter->setRenderHint(QPainter::Antialiasing);
                painter->setPen(theme.muted);
                painter->setBrush(Qt::NoBrush);
                painter->drawEllipse(QRectF(option->rect).adjusted(1, 1, -1, -1));
                painter->restore();
            }
        } else if (button != nullptr && element == PE_PanelButtonCommand && option->state.testFlag(State_On)) {
            QStyleOptionButton lit = *button;
            const Theme theme = Theme::of(option->palette);
            lit.palette.setColor(QPalette::Button, theme.tint(theme.accent, theme.dark ? 0.45 : 0.2));
            QProxyStyle::drawPrimitive(element, &lit, painter, widget);
        } else if (element == PE_FrameLineEdit) {
            const QStyleOption lighter = lightened(*option);
            QProxyStyle::drawPrimitive(element, &lighter, painter, widget);
        } else {
            QProxyStyle::drawPrimitive(element, option, painter, widget);
        }
    }

    void drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override {
        QProxyStyle::drawControl(element, option, painter, widget);
        if (element == CE_TabBarTabShape && option->state.testFlag(State_Selected)) {
            painter->fillRect(option->rect.adjusted(1, 0, -1, 2 - option->rect.height()),
                              Theme::of(option->palette).accent);
        }
    }

    void drawComplexControl(ComplexControl control, const QStyleOptionComplex* option, QPainter* painter,
                            const QWidget* widget) const override {
        const auto* slider = control == CC_Slider ? qstyleoption_cast<const QStyleOptionSlider*>(option) : nullptr;
        const QStyleOptionSlider lighter = slider != nullptr ? lightened(*slider) : QStyleOptionSlider();
        QProxyStyle::drawComplexControl(control, slider != nullptr ? &lighter : option, painter, widget);
    }

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* returned) const override {
        return hint == SH_Table_GridLineColor && option != nullptr
                   ? static_cast<int>(Theme::of(option->palette).rule.rgba())
                   : QProxyStyle::styleHint(hint, option, widget, returned);
    }

private:
    template <class Option>
    static Option lightened(Option option) {
        if (option.palette.color(QPalette::Window).lightness() < 128) {
            option.palette.setColor(QPalette::Window, QColor(0x9AA1AB));
            option.palette.setColor(QPalette::Button, QColor(0x5A616B));
        }
        return option;
    }
};

QPalette paletteOf(const QColor& window, const QColor& base, const QColor& text, const QColor& accent) {
    QPalette palette(mixed(window, base, 0.5), window);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, mixed(window, text, 0.45));
    }
    palette.setColor(QPalette::Base, base);
    palette.setColor(QPalette::Disabled, QPalette::Base, window);
    palette.setColor(QPalette::ToolTipBase, base);
    palette.setColor(QPalette::AlternateBase, mixed(base, text, 0.035));
    palette.setColor(QPalette::PlaceholderText, mixed(base, text, 0.55));
    palette.setColor(QPalette::Highlight, accent);
    palette.setColor(QPalette::Link, accent);
    palette.setColor(QPalette::HighlightedText, base);
    return palette;
}

} // namespace

void applyAppearance(Appearance appearance) {
    static const bool systemIsDark = QApplication::palette().color(QPalette::Window).lightness() < 128;
    if (dynamic_cast<Style*>(QApplication::style()) == nullptr) {
        QApplication::setStyle(new Style);
    }
    // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the application owns the style.
    const bool dark = appearance == Appearance::Dark || (appearance == Appearance::System && systemIsDark);
    QApplication::setPalette(dark ? paletteOf(QColor(0x2A2E34), QColor(0x1E2126), QColor(0xE6E9ED), QColor(0x4FA8E8))
                                  : paletteOf(QColor(0xF2F4F7), Qt::white, QColor(0x1B1F24), QColor(0x0072B2)));
}

} // namespace sojourn::ui
