#pragma once

#include "core/answer/plot.hpp"
#include "ui/widgets/theme.hpp"

#include <QPen>

class QPainter;

namespace sojourn::ui {

/// A plot's legend, wrapped over as many lines as it needs. That of Qt Charts cuts names short instead.
class Legend {
public:
    Legend(const Plot& plot, const Theme& theme, const QFont& font, double width);

    [[nodiscard]] double height() const { return height_; }
    void paint(QPainter& painter, QPointF corner) const;

private:
    struct Entry {
        enum class Key { Line, Box, Dot, Title };
        Key key;
        QPen pen;
        QString text;
        QRectF place;
    };
    void add(Entry::Key key, const QPen& pen, const QString& text);

    Theme theme_;
    QFont font_;
    double width_;
    double line_;
    double height_ = 0;
    std::vector<Entry> entries_;
};

} // namespace sojourn::ui
