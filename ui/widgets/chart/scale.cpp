#include "ui/widgets/chart/scale.hpp"

#include "ui/document/text.hpp"

#include <QCoreApplication>

#include <algorithm>
#include <cmath>

namespace sojourn::ui {
namespace {

struct Words {
    Q_DECLARE_TR_FUNCTIONS(Scale)
};

/// `largest` chooses between millions and billions, so that all the ticks of an axis can be in the same.
QString tickLabel(const Axis& axis, double value, double largest) {
    if (!axis.percent && value != 0 && largest >= 1e6 && largest < 1e15) {
        const auto in = [value](double size) { return qs(formatNumber(roundToDigits(value / size, 13), 13)); };
        return largest >= 1e12  ? Words::tr("%1 trillion").arg(in(1e12))
               : largest >= 1e9 ? Words::tr("%1 billion").arg(in(1e9))
                                : Words::tr("%1 million").arg(in(1e6));
    }
    const double shown = roundToDigits(value * (axis.percent ? 100 : 1), 13);
    return qs(axis.years ? formatForEditing(shown) : formatNumber(shown, 13)) +
           (axis.percent ? QStringLiteral("\u00A0%") : QString());
}

class Extent {
public:
    explicit Extent(const Axis& axis) : logarithmic_(axis.logarithmic) {}

    void include(double value) {
        if (std::abs(value) < 1e300 && (!logarithmic_ || value > 0)) {
            range_ = {std::min(range_.low, value), std::max(range_.high, value)};
        }
    }
    void includeCells(const std::vector<double>& centres) {
        const double half = centres.size() > 1 ? (centres[1] - centres[0]) / 2 : 0.5;
        for (const double centre : centres) {
            include(centre - half);
            include(centre + half);
        }
    }
    [[nodiscard]] Range range() const { return range_.low <= range_.high ? range_ : Range{logarithmic_ ? 0.1 : 0, 1}; }

private:
    bool logarithmic_;
    Range range_{infinity, -infinity};
};

} // namespace

Scale::Scale(const Axis& axis, Range data, bool exact, int mostTicks, bool reversed)
    : logarithmic_(axis.logarithmic), reversed_(reversed) {
    mostTicks = std::max(mostTicks, 2);
    if (!axis.categories.empty()) {
        const int count = static_cast<int>(axis.categories.size());
        low_ = exact ? data.low : -0.5;
        high_ = exact ? data.high : count - 0.5;
        for (int i = 0; i < count; i += static_cast<int>(high_ - low_ - 0.5) / mostTicks + 1) {
            if (i >= low_ && i <= high_) {
                ticks_.push_back({static_cast<double>(i), qs(axis.categories[i])});
            }
        }
        return;
    }
    const bool fixedLow = !exact && axis.low && (!logarithmic_ || *axis.low > 0);
    const bool fixedHigh = !exact && axis.high;
    low_ = fixedLow ? *axis.low : data.low;
    high_ = fixedHigh ? *axis.high : data.high;
    if (axis.percent && !exact && high_ > 1 && high_ < 1 + 1e-5) {
        high_ = 1; // A chance, but for rounding.
    }
    if (logarithmic_) {
        logarithmicTicks(axis, exact || fixedLow, exact || fixedHigh, mostTicks);
    } else {
        linearTicks(axis, exact || fixedLow, exact || fixedHigh, mostTicks);
    }
}

void Scale::linearTicks(const Axis& axis, bool fixedLow, bool fixedHigh, int mostTicks) {
    if (high_ - low_ <= 1e-10 * std::abs(high_)) {
        const double margin = low_ == 0 ? 1 : 0.1 * std::abs(low_);
        high_ = low_ + margin;
        low_ -= low_ == 0 || fixedLow ? 0 : margin;
    }
    if (!fixedLow && low_ > 0 && low_ < 0.25 * high_) {
        low_ = 0;
    }
    const double step = std::max(roundStepUp((high_ - low_) / mostTicks), axis.whole ? 1.0 : 0.0);
    low_ = fixedLow ? low_ : std::floor(low_ / step + 1e-9) * step;
    high_ = fixedHigh ? high_ : std::ceil(high_ / step - 1e-9) * step;
    const double first = std::ceil(low_ / step - 1e-9);
    for (int i = 0; i <= mostTicks + 2 && (first + i) * step <= high_ + 1e-9 * step; ++i) {
        ticks_.push_back({(first + i) * step, tickLabel(axis, (first + i) * step, std::max(-low_, high_))});
    }
}

void Scale::logarithmicTicks(const Axis& axis, bool fixedLow, bool fixedHigh, int mostTicks) {
    low_ = fixedLow ? std::log10(low_) : std::floor(std::log10(low_) + 1e-9);
    high_ = fixedHigh && high_ > 0 ? std::log10(high_) : std::ceil(std::log10(std::max(high_, 1e-300)) - 1e-9);
    high_ = high_ > low_ ? high_ : low_ + 1;
    const int stride = static_cast<int>(std::max(1.0, roundStepUp((high_ - low_) / mostTicks)));
    const bool fine = 3 * (high_ - low_) <= mostTicks;
    for (int power = static_cast<int>(std::floor(low_ / stride)) * stride; power <= high_ + 1e-9; power += stride) {
        for (const double factor : {1.0, 2.0, 5.0}) {
            const double value = factor * std::pow(10.0, power);
            if ((fine || factor == 1) && share(value) > -1e-9 && share(value) < 1 + 1e-9) {
                ticks_.push_back({value, tickLabel(axis, value, value)});
            }
        }
    }
}

double Scale::share(double value) const {
    const double along = ((logarithmic_ ? std::log10(value) : value) - low_) / (high_ - low_);
    return reversed_ ? 1 - along : along;
}

double Scale::value(double share) const {
    const double along = std::lerp(low_, high_, reversed_ ? 1 - share : share);
    return logarithmic_ ? std::pow(10.0, along) : along;
}

QPointF Frame::point(double atX, double atY) const {
    // Far outside is as good as infinitely far, and painters are not safe with huge coordinates.
    const auto near = [](double share) { return std::clamp(share, -100.0, 100.0); };
    return {area.left() + near(x.share(atX)) * area.width(), area.bottom() - near(y.share(atY)) * area.height()};
}

bool Frame::shows(QPointF point) const {
    return std::isfinite(point.x() + point.y()) && area.adjusted(-1, -1, 1, 1).contains(point);
}

QPointF Frame::valuesAt(QPointF point) const {
    return {x.value((point.x() - area.left()) / area.width()), y.value((area.bottom() - point.y()) / area.height())};
}

std::vector<std::vector<double>> seriesBases(const Plot& plot) {
    std::vector<std::vector<double>> bases;
    std::vector<double> stacked;
    for (const Series& series : plot.series) {
        if (series.style != Series::Style::Bars && series.style != Series::Style::Area) {
            bases.push_back(series.low);
            continue;
        }
        stacked.resize(series.y.size());
        bases.push_back(stacked);
        for (std::size_t i = 0; i < stacked.size(); ++i) {
            stacked[i] += std::isfinite(series.y[i]) ? series.y[i] : 0;
        }
    }
    return bases;
}

double barRoom(const Series& series) {
    double room = infinity;
    for (std::size_t i = 1; i < series.x.size(); ++i) {
        room = std::min(room, std::abs(series.x[i] - series.x[i - 1]));
    }
    return std::isfinite(room) ? room : 1;
}

Zoom dataExtent(const Plot& plot) {
    Extent x(plot.x);
    Extent y(plot.y);
    const std::vector<std::vector<double>> bases = seriesBases(plot);
    for (std::size_t s = 0; s < plot.series.size(); ++s) {
        const Series& series = plot.series[s];
        const bool stacks = series.style == Series::Style::Bars || series.style == Series::Style::Area;
        const double half = series.style == Series::Style::Bars ? barRoom(series) / 2 : 0;
        for (std::size_t i = 0; i < series.x.size(); ++i) {
            x.include(series.x[i] - half);
            x.include(series.x[i] + half);
            y.include(series.y[i] + (stacks ? bases[s][i] : 0));
            y.include(i < bases[s].size() ? bases[s][i] : undefined);
        }
    }
    for (const Span& span : plot.spans) {
        x.include(span.from);
        x.include(span.to);
    }
    if (plot.field) {
        x.includeCells(plot.field->x);
        y.includeCells(plot.field->y);
        return {x.range(), y.range()};
    }
    for (const Marker& marker : plot.markers) {
        x.include(marker.x);
        y.include(marker.y);
    }
    return {x.range(), y.range()};
}

} // namespace sojourn::ui
