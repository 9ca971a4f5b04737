#include "ui/widgets/theme.hpp"

#include "core/answer/plot.hpp"

#include <QFile>
#include <QPainter>
#include <QSvgRenderer>

#include <algorithm>
#include <array>

namespace sojourn::ui {

QColor mixed(const QColor& from, const QColor& to, double share) {
    const auto part = [share](float a, float b) { return static_cast<float>(a + (b - a) * share); };
    return QColor::fromRgbF(part(from.redF(), to.redF()), part(from.greenF(), to.greenF()),
                            part(from.blueF(), to.blueF()));
}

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
    QPalette palette(Qt::white);
    palette.setColor(QPalette::Base, Qt::white);
    palette.setColor(QPalette::Text, QColor(0x1B1F24));
    Theme theme = of(palette);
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
