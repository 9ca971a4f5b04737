#pragma once

#include <QColor>
#include <QFont>
#include <QIcon>
#include <QPalette>

namespace sojourn::ui {

/// The colours of everything that the application draws itself, derived from a palette.
struct Theme {
    QColor paper;
    QColor ink;
    QColor muted;
    QColor rule;
    QColor accent;
    QColor good;
    QColor bad;
    QColor caution;
    bool dark = false;
    /// Lines differ in their dashes too, since the page may be printed in grey.
    bool printed = false;

    static Theme of(const QPalette& palette);
    static Theme forPrint();

    /// A colour of core/answer/plot.hpp: Okabe and Ito's palette, which colour-blind eyes can tell apart.
    [[nodiscard]] QColor series(int colour) const;
    /// A colour thinned with the paper, for a background.
    [[nodiscard]] QColor tint(const QColor& colour, double strength = 0.14) const;
    /// From 0 to 1 on a heat map's scale, evenly lighter.
    static QColor heat(double share);
};

/// `share` of the way from one colour to the other.
QColor mixed(const QColor& from, const QColor& to, double share);

QFont scaledFont(QFont font, double factor, bool bold = false);
/// One of resources/icons, drawn in this colour.
QIcon lineIcon(const QString& name, const QColor& colour);

} // namespace sojourn::ui
