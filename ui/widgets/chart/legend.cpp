#include "ui/widgets/chart/legend.hpp"

#include "ui/document/text.hpp"
#include "ui/widgets/chart/chart_lines.hpp"
#include "ui/widgets/chart/marks.hpp"
#include "ui/widgets/table_layout.hpp"

#include <QPainter>

#include <set>

namespace sojourn::ui {
namespace {

constexpr std::size_t mostEntries = 24;
/// In lines of text.
constexpr double keyWidth = 1.6;

} // namespace

Legend::Legend(const Plot& plot, const Theme& theme, const QFont& font, double width)
    : theme_(theme), font_(font), width_(width), line_(QFontMetricsF(font).height()) {
    using enum Series::Style;
    for (const Series& series : plot.series) {
        if (!series.inLegend || series.name.empty()) {
            continue;
        }
        const QColor colour = theme.series(series.colour);
        if (series.style == Line || series.style == Dashed || series.style == Thin) {
            add(Entry::Key::Line, linePen(series, theme, line_), qs(series.name));
        } else {
            add(series.style == Points ? Entry::Key::Dot : Entry::Key::Box,
                QPen(series.style == Band ? theme.tint(colour, 0.25) : colour), qs(series.name));
        }
    }
    std::set<std::string_view> named{""};
    for (const Span& span : plot.spans) {
        if (named.insert(span.name).second) {
            add(Entry::Key::Box, QPen(theme.series(span.colour)), qs(span.name));
        }
    }
    if (plot.field && plot.field->classes.empty()) {
        // Shades go by rank, so the key gives the values at each quarter of the scale.
        const std::vector<double> sorted = sortedValues(*plot.field);
        constexpr std::size_t quarters = 4;
        add(Entry::Key::Title, {}, qs(plot.field->scale.title) + ':');
        for (std::size_t quarter = 0; quarter <= quarters && !sorted.empty(); ++quarter) {
            add(Entry::Key::Box, QPen(Theme::heat(static_cast<double>(quarter) / quarters)),
                qs(plot.field->scale.text(sorted[quarter * (sorted.size() - 1) / quarters])));
        }
    }
    for (std::size_t i = 0; plot.field && i < plot.field->classes.size(); ++i) {
        if (!plot.field->classes[i].empty()) {
            add(Entry::Key::Box, QPen(theme.series(static_cast<int>(i))), qs(plot.field->classes[i]));
        }
    }
}

void Legend::add(Entry::Key key, const QPen& pen, const QString& text) {
    if (entries_.size() == mostEntries) {
        return;
    }
    const double lead = line_ * ((key == Entry::Key::Title ? 0 : keyWidth) + 0.3);
    const double wanted = lead + QFontMetricsF(font_).horizontalAdvance(text) + 2;
    QRectF place(0, 2, std::min(wanted, width_), wanted <= width_ ? line_ : wrappedHeight(text, font_, width_ - lead));
    if (!entries_.empty()) {
        const QRectF& last = entries_.back().place;
        const bool fits = last.right() + line_ + place.width() <= width_;
        place.moveTo(fits ? last.right() + line_ : 0, fits ? last.top() : last.bottom() + 1);
    }
    entries_.push_back({key, pen, text, place});
    height_ = place.bottom() + 2;
}

void Legend::paint(QPainter& painter, QPointF corner) const {
    for (const Entry& entry : entries_) {
        const QRectF place = entry.place.translated(corner);
        const QRectF key(place.left(), place.top() + 0.2 * line_,
                         line_ * (entry.key == Entry::Key::Title ? 0 : keyWidth), 0.6 * line_);
        painter.setPen(entry.key == Entry::Key::Line ? entry.pen : QPen(Qt::NoPen));
        painter.setBrush(entry.pen.color());
        switch (entry.key) {
        case Entry::Key::Line:
            painter.drawLine(QPointF(key.left(), key.center().y()), QPointF(key.right(), key.center().y()));
            break;
        case Entry::Key::Box: painter.drawRect(key.adjusted(0.5 * line_, 0, 0, 0)); break;
        case Entry::Key::Dot:
            painter.drawEllipse(QPointF(key.right() - 0.4 * line_, key.center().y()), 0.22 * line_, 0.22 * line_);
            break;
        case Entry::Key::Title: break;
        }
        painter.setPen(theme_.ink);
        painter.drawText(place.adjusted(key.width() + 0.3 * line_, 0, 1, 0), Qt::TextWordWrap, entry.text);
    }
}

} // namespace sojourn::ui
