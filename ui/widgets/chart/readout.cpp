#include "ui/widgets/chart/readout.hpp"

#include "ui/document/text.hpp"

#include <QLineF>

#include <algorithm>
#include <cmath>

namespace sojourn::ui {
namespace {

constexpr int mostLines = 14;

QString line(const std::string& name, const Axis& axis, double value) {
    const std::string& title = name.empty() ? axis.title : name;
    return qs(title.empty() ? axis.text(value) : title + ": " + axis.text(value));
}

std::size_t nearestTo(const std::vector<double>& values, double value) {
    const auto closer = [value](double a, double b) { return std::abs(a - value) < std::abs(b - value); };
    return static_cast<std::size_t>(std::min_element(values.begin(), values.end(), closer) - values.begin());
}

Readout inField(const Plot& plot, const Field& field, const Frame& frame, QPointF at) {
    const std::size_t column = nearestTo(field.x, at.x());
    const std::size_t row = nearestTo(field.y, at.y());
    const std::size_t cell = row * field.x.size() + column;
    Readout readout{frame.point(field.x[column], field.y[row]), {line("", plot.x, field.x[column])}};
    if (field.y.size() > 1) {
        readout.lines.push_back(line("", plot.y, field.y[row]));
    }
    if (const double value = field.values[cell]; std::isfinite(value)) {
        readout.lines.push_back(field.classes.empty() ? line("", field.scale, value)
                                                      : qs(field.classes[static_cast<std::size_t>(value)]));
        readout.offer = field.offer ? field.offer(cell) : Changes();
    }
    if (field.remark) {
        readout.lines += qs(field.remark(cell)).split('\n', Qt::SkipEmptyParts);
    }
    return readout;
}

std::optional<Readout> onSpan(const Plot& plot, const Frame& frame, QPointF pointer) {
    for (const Span& span : plot.spans) {
        const QRectF bar =
            QRectF(frame.point(span.from, span.row - 0.5), frame.point(span.to, span.row + 0.5)).normalized();
        if (bar.adjusted(-2, 0, 2, 0).contains(pointer)) {
            const std::string amount =
                span.from == 0 ? plot.x.text(span.to) : plot.x.text(span.from) + " – " + plot.x.text(span.to);
            QStringList lines{qs(plot.y.text(span.row)), qs(span.name), qs(plot.x.title + ": " + amount)};
            lines.removeAll({});
            return Readout{{pointer.x(), bar.center().y()}, lines};
        }
    }
    return std::nullopt;
}

/// The point of a series that the pointer means, if any.
std::optional<std::size_t> pointOf(const Series& series, const Frame& frame, QPointF pointer) {
    std::optional<std::size_t> best;
    double least = series.style == Series::Style::Points ? 16 : infinity;
    for (std::size_t i = 0; i < series.x.size(); ++i) {
        const QPointF point = frame.point(series.x[i], series.y[i]);
        const double distance =
            series.style == Series::Style::Points ? QLineF(point, pointer).length() : std::abs(point.x() - pointer.x());
        if (distance < least) {
            least = distance;
            best = i;
        }
    }
    return best && std::isfinite(series.y[*best]) ? best : std::nullopt;
}

std::optional<Readout> onMap(const Plot& plot, const Frame& frame, QPointF pointer) {
    std::optional<Readout> readout;
    for (const Series& series : plot.series) {
        const std::optional<std::size_t> i = pointOf(series, frame, pointer);
        const QPointF anchor = i ? frame.point(series.x[*i], series.y[*i]) : QPointF();
        if (i && (!readout || QLineF(anchor, pointer).length() <= QLineF(readout->anchor, pointer).length())) {
            readout = Readout{anchor, qs(series.remarks[*i]).split('\n', Qt::SkipEmptyParts), {}, series.assets[*i]};
        }
    }
    return readout;
}

std::optional<Readout> onSeries(const Plot& plot, const Frame& frame, QPointF pointer) {
    const std::vector<std::vector<double>> bases = seriesBases(plot);
    std::vector<std::optional<std::size_t>> points(plot.series.size());
    std::optional<Readout> readout;
    double least = infinity;
    std::size_t nearest = 0;
    for (std::size_t s = 0; s < plot.series.size(); ++s) {
        const Series& series = plot.series[s];
        points[s] = series.style == Series::Style::Thin ? std::nullopt : pointOf(series, frame, pointer);
        if (!points[s] || series.style == Series::Style::Band) {
            continue;
        }
        const std::size_t i = *points[s];
        const QPointF anchor =
            frame.point(series.x[i], series.y[i] + (series.low.empty() && !bases[s].empty() ? bases[s][i] : 0));
        // Where two series coincide, the one that has something to offer counts.
        const double distance = QLineF(anchor, pointer).length() - (series.offers.empty() ? 0 : 1) -
                                (series.style == Series::Style::Points ? 16 : 0);
        if (distance < least) {
            least = distance;
            nearest = s;
            readout = Readout{
                anchor, {line("", plot.x, series.x[i])}, i < series.offers.size() ? series.offers[i] : Changes()};
        }
    }
    for (std::size_t s = 0; readout && s < plot.series.size() && readout->lines.size() < mostLines; ++s) {
        const Series& series = plot.series[s];
        if (!points[s] || std::abs(frame.point(series.x[*points[s]], 1).x() - readout->anchor.x()) > 4) {
            continue;
        }
        const std::size_t i = *points[s];
        readout->lines.push_back(i < series.low.size()
                                     ? line(series.name, plot.y, series.low[i]) + " – " + qs(plot.y.text(series.y[i]))
                                     : line(series.name, plot.y, series.y[i]));
        if (s == nearest && i < series.remarks.size()) {
            readout->lines += qs(series.remarks[i]).split('\n', Qt::SkipEmptyParts);
        }
    }
    return readout;
}

} // namespace

std::optional<Readout> readoutAt(const Plot& plot, const Frame& frame, QPointF pointer) {
    if (!frame.area.adjusted(-3, -3, 3, 3).contains(pointer)) {
        return std::nullopt;
    }
    if (plot.field && !plot.field->values.empty()) {
        return inField(plot, *plot.field, frame, frame.valuesAt(pointer));
    }
    const auto readout = plot.map ? onMap(plot, frame, pointer) : onSpan(plot, frame, pointer);
    return readout ? readout : onSeries(plot, frame, pointer);
}

} // namespace sojourn::ui
