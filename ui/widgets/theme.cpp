#include "ui/widgets/theme.hpp"

#include "core/present/plot.hpp"

#include <QApplication>
#include <QFile>
#include <QPainter>
#include <QProxyStyle>
#include <QStyleOption>
#include <QSvgRenderer>

#include <algorithm>
#include <array>

namespace sojourn::ui {
namespace {

QColor mixed(const QColor& from, const QColor& to, double share) {
    const auto part = [share](float a, float b) { return static_cast<float>(a + (b - a) * share); };
    return QColor::fromRgbF(part(from.redF(), to.redF()), part(from.greenF(), to.greenF()),
                            part(from.blueF(), to.blueF()));
}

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
        } else if (element == PE_FrameLineEdit) {
            const QStyleOption lighter = lightened(*option);
            QProxyStyle::drawPrimitive(element, &lighter, painter, widget);
        } else {
            QProxyStyle::drawPrimitive(element, option, painter, widget);
        }
    }

    void drawComplexControl(ComplexControl control, const QStyleOptionComplex* option, QPainter* painter,
                            const QWidget* widget) const override {
        const auto* slider = control == CC_Slider ? qstyleoption_cast<const QStyleOptionSlider*>(option) : nullptr;
        const QStyleOptionSlider lighter = slider != nullptr ? lightened(*slider) : QStyleOptionSlider();
        QProxyStyle::drawComplexControl(control, slider != nullptr ? &lighter : option, painter, widget);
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

Theme Theme::of(const QPalette& palette) {
    Theme theme{.paper = palette.color(QPalette::Active, QPalette::Base),
                .ink = palette.color(QPalette::Active, QPalette::Text)};
    theme.dark = theme.paper.lightness() < 128;
    theme.muted = mixed(theme.paper, theme.ink, 0.68);
    theme.rule = mixed(theme.paper, theme.ink, theme.dark ? 0.18 : 0.13);
    theme.accent = theme.series(0);
    theme.good = theme.dark ? QColor(0x4CCB9F) : QColor(0x00784F);
    theme.bad = theme.dark ? QColor(0xFF8A66) : QColor(0xB83A0B);
    theme.caution = theme.dark ? QColor(0xF0BE55) : QColor(0x8A5B00);
    return theme;
}

Theme Theme::forPrint() {
    Theme theme = of(paletteOf(Qt::white, Qt::white, QColor(0x1B1F24), Qt::black));
    theme.printed = true;
    return theme;
}

QColor Theme::series(int colour) const {
    static constexpr std::array<QRgb, 8> onLight{0x0072B2, 0xE69F00, 0x009E73, 0xD55E00,
                                                 0xCC79A7, 0x56B4E9, 0xA89B00, 0x5B4B8A};
    static constexpr std::array<QRgb, 8> onDark{0x4FA8E8, 0xF0B429, 0x2FC497, 0xF47B3A,
                                                0xE095C0, 0xA5DCF7, 0xF0E442, 0xA898E0};
    if (colour < 0) {
        return colour == colour::ink ? ink : mixed(paper, ink, 0.42);
    }
    // After the first eight, the same hues come again paler, then darker.
    const QColor hue((dark ? onDark : onLight).at(colour % 8));
    const int round = colour / 8 % 3;
    return round == 0 ? hue : mixed(hue, round == 1 ? paper : ink, 0.45);
}

QColor Theme::tint(const QColor& colour, double strength) const {
    return mixed(paper, colour, strength);
}

QColor Theme::heat(double share) {
    static constexpr std::array<QRgb, 5> viridis{0x440154, 0x3B528B, 0x21918C, 0x5EC962, 0xFDE725};
    const double position = std::clamp(share, 0.0, 1.0) * (viridis.size() - 1);
    const auto below = std::min(static_cast<std::size_t>(position), viridis.size() - 2);
    return mixed(QColor(viridis.at(below)), QColor(viridis.at(below + 1)), position - static_cast<double>(below));
}

void applyAppearance(Appearance appearance) {
    static const bool systemIsDark = QApplication::palette().color(QPalette::Window).lightness() < 128;
    if (dynamic_cast<Style*>(QApplication::style()) == nullptr) {
        QApplication::setStyle(new Style);
    }
    const bool dark = appearance == Appearance::Dark || (appearance == Appearance::System && systemIsDark);
    QApplication::setPalette(dark ? paletteOf(QColor(0x2A2E34), QColor(0x1E2126), QColor(0xE6E9ED), QColor(0x4FA8E8))
                                  : paletteOf(QColor(0xF2F4F7), Qt::white, QColor(0x1B1F24), QColor(0x0072B2)));
}

QFont scaledFont(QFont font, double factor, bool bold) {
    if (font.pixelSize() > 0) {
        font.setPixelSize(qRound(font.pixelSize() * factor));
    } else {
        font.setPointSizeF(font.pointSizeF() * factor);
    }
    font.setBold(bold);
    return font;
}

QIcon lineIcon(const QString& name, const QColor& colour) {
    QFile file(":/resources/icons/" + name + ".svg");
    QPixmap picture(72, 72);
    picture.fill(Qt::transparent);
    if (file.open(QIODevice::ReadOnly)) {
        QPainter painter(&picture);
        QSvgRenderer(file.readAll().replace("currentColor", colour.name().toUtf8())).render(&painter);
    }
    QIcon icon(picture);
    icon.addPixmap(picture, QIcon::Selected);
    return icon;
}

} // namespace sojourn::ui
