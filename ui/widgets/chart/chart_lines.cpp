#include "ui/widgets/chart/chart_lines.hpp"

#include <QAreaSeries>
#include <QChart>
#include <QGraphicsLayout>
#include <QGraphicsScene>
#include <QLineSeries>
#include <QPainter>
#include <QValueAxis>
#define BOOST_ALLOW_DEPRECATED_HEADERS // Boost.Geometry 1.74 includes some of its own.
#include <boost/geometry.hpp>
#include <boost/geometry/geometries/point_xy.hpp>

#include <algorithm>
#include <cmath>

namespace sojourn::ui {
namespace {

/// The chart works in shares of the plot area, so that logarithmic and named axes need nothing special.
/// Laying out a visible axis takes Qt Charts longer than drawing all the lines.
QValueAxis* hiddenAxis() {
    auto* axis = new QValueAxis;
    axis->setVisible(false);
    axis->setTickCount(2);
    axis->setRange(0, 1);
    return axis;
}

bool isLine(const Series& series) {
    return series.style == Series::Style::Line || series.style == Series::Style::Dashed ||
           series.style == Series::Style::Thin;
}

bool isArea(const Series& series) {
    return series.style == Series::Style::Area ||
           (series.style == Series::Style::Band && series.low.size() == series.y.size());
}

/// Without the points that lie within a tenth of a pixel of the line through the others. They add time and
/// file size, and nothing to see. The points are shares of an area of this size.
QList<QPointF> simplified(const QList<QPointF>& points, const QSizeF& size) {
    using Pixel = boost::geometry::model::d2::point_xy<double>;
    boost::geometry::model::linestring<Pixel> whole;
    for (const QPointF& point : points) {
        whole.emplace_back(point.x() * size.width(), point.y() * size.height());
    }
    boost::geometry::model::linestring<Pixel> kept;
    boost::geometry::simplify(whole, kept, 0.1);
    QList<QPointF> shares;
    for (const Pixel& pixel : kept) {
        shares.push_back({pixel.x() / size.width(), pixel.y() / size.height()});
    }
    return shares;
}

/// A series' runs of values that the axes can show, as shares of the plot area.
std::vector<QList<QPointF>> runsOf(const Frame& frame, const Series& series, const std::vector<double>& values,
                                   bool filled) {
    std::vector<QList<QPointF>> runs(1);
    for (std::size_t i = 0; i < series.x.size(); ++i) {
        const double x = frame.x.share(series.x[i]);
        const double y = frame.y.share(values[i]);
        if (!std::isfinite(x) || (filled ? !std::isfinite(series.y[i]) || std::isnan(y) : !std::isfinite(y))) {
            runs.resize(runs.size() + (runs.back().isEmpty() ? 0 : 1));
            continue;
        }
        const QPointF point(std::clamp(x, -50.0, 50.0), std::clamp(y, -50.0, 50.0));
        if (series.steps && !runs.back().isEmpty()) {
            runs.back().push_back({point.x(), runs.back().back().y()});
        }
        runs.back().push_back(point);
    }
    for (QList<QPointF>& run : runs) {
        run = simplified(run, frame.area.size());
    }
    return runs;
}

QLineSeries* lineThrough(const QList<QPointF>& points, QObject* parent = nullptr) {
    auto* line = new QLineSeries(parent);
    line->replace(points);
    return line;
}

void add(QChart& chart, QAbstractSeries* series) {
    chart.addSeries(series);
    for (QAbstractAxis* axis : chart.axes()) {
        series->attachAxis(axis);
    }
}

void addArea(QChart& chart, const Frame& frame, const Series& series, const std::vector<double>& base,
             const Theme& theme) {
    std::vector<double> top = series.y;
    if (series.style == Series::Style::Area) {
        std::transform(top.begin(), top.end(), base.begin(), top.begin(), std::plus());
    }
    const auto tops = runsOf(frame, series, top, true);
    const auto bottoms = runsOf(frame, series, base, true);
    for (std::size_t run = 0; run < std::min(tops.size(), bottoms.size()); ++run) {
        auto* area = new QAreaSeries;
        area->setUpperSeries(lineThrough(tops[run], area));
        area->setLowerSeries(lineThrough(bottoms[run], area));
        QColor fill = theme.series(series.colour);
        fill.setAlpha(series.style == Series::Style::Band ? 50 : 225);
        area->setBrush(fill);
        area->setPen(series.style == Series::Style::Band ? QPen(Qt::NoPen) : QPen(theme.paper, 0.6));
        add(chart, area);
    }
}

} // namespace

QPen linePen(const Series& series, const Theme& theme, double lineHeight) {
    static const std::array<QList<qreal>, 4> dashes{QList<qreal>{4, 2.5}, {1.2, 2}, {7, 2, 1.2, 2}, {9, 3}};
    const double weight = series.style == Series::Style::Thin ? 0.5 : series.style == Series::Style::Dashed ? 0.8 : 1;
    QPen pen(theme.series(series.colour), weight * lineHeight / 8, Qt::SolidLine, Qt::RoundCap, Qt::BevelJoin);
    if (series.style == Series::Style::Dashed ||
        (theme.printed && series.style == Series::Style::Line && series.colour > 0)) {
        pen.setCapStyle(Qt::FlatCap);
        pen.setDashPattern(dashes.at(std::max(series.colour, 0) % dashes.size()));
    }
    return pen;
}

void paintGrid(QPainter& painter, const Frame& frame, const Plot& plot, const Theme& theme) {
    const QRectF& area = frame.area;
    const bool rows = plot.series.empty() && !plot.spans.empty();
    painter.setPen(QPen(theme.rule, 1));
    if (!plot.field && plot.x.categories.empty()) {
        for (const Scale::Tick& tick : frame.x.ticks()) {
            const double x = area.left() + std::clamp(frame.x.share(tick.value), 0.0, 1.0) * area.width();
            painter.drawLine(QLineF(x, area.top(), x, area.bottom()));
        }
    }
    if (!plot.field && !rows) {
        for (const Scale::Tick& tick : frame.y.ticks()) {
            const double y = area.bottom() - std::clamp(frame.y.share(tick.value), 0.0, 1.0) * area.height();
            painter.drawLine(QLineF(area.left(), y, area.right(), y));
        }
    }
    painter.setPen(QPen(theme.muted, 1));
    painter.drawLine(area.bottomLeft(), area.bottomRight());
}

void paintLines(QPainter& painter, const Frame& frame, const Plot& plot, const Theme& theme) {
    if (std::none_of(plot.series.begin(), plot.series.end(),
                     [](const Series& series) { return isLine(series) || isArea(series); })) {
        return;
    }
    constexpr double margin = 30;
    const QRectF inner(QPointF(margin, margin), frame.area.size());
    QGraphicsScene scene(inner.adjusted(-margin, -margin, margin, margin));
    scene.setItemIndexMethod(QGraphicsScene::NoIndex);
    auto* chart = new QChart;
    scene.addItem(chart);
    chart->setBackgroundVisible(false);
    chart->legend()->hide();
    chart->addAxis(hiddenAxis(), Qt::AlignBottom);
    chart->addAxis(hiddenAxis(), Qt::AlignLeft);

    const std::vector<std::vector<double>> bases = seriesBases(plot);
    for (std::size_t i = 0; i < plot.series.size(); ++i) {
        const Series& series = plot.series[i];
        if (isArea(series)) {
            addArea(*chart, frame, series, bases[i], theme);
        } else if (isLine(series)) {
            // Samples among named conditions lie a little apart, so that each can be followed.
            constexpr int lanes = 8;
            const bool sample = series.style == Series::Style::Thin && series.steps && !plot.y.categories.empty();
            std::vector<double> values = series.y;
            for (double& value : values) {
                value += sample ? 0.06 * (static_cast<double>(i % lanes) - (lanes - 1) / 2.0) : 0;
            }
            for (const QList<QPointF>& run : runsOf(frame, series, values, false)) {
                QLineSeries* line = lineThrough(run);
                line->setPen(linePen(series, theme, QFontMetricsF(painter.font()).height()));
                add(*chart, line);
            }
        }
    }
    for (QAbstractAxis* axis : chart->axes()) {
        axis->setRange(0, 1);
    }
    chart->setGeometry(scene.sceneRect());
    chart->setPlotArea(inner);
    chart->layout()->activate();
    painter.setBrush(Qt::NoBrush); // Qt Charts fills a dashed line with whatever brush it finds.
    scene.render(&painter, frame.area.adjusted(-2, -2, 2, 2), inner.adjusted(-2, -2, 2, 2));
}

} // namespace sojourn::ui
