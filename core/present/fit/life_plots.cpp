#include "core/present/fit/life_plots.hpp"

#include "core/answer/table.hpp"
#include "core/base/text.hpp"
#include "core/numerics/confidence.hpp"
#include <cmath>
#include <fmt/core.h>

namespace sojourn {

Plot weibullPlot(const LifetimeFit& fit, const LifeDistribution& weibull) {
    Plot plot{"Weibull probability plot",
              {.title = withUnit("Age", plural(fit.unit)), .logarithmic = true},
              {.title = "Cumulative hazard", .logarithmic = true}};
    Series points{"Records", Series::Style::Points, colour::ink};
    double before = 1;
    for (const SurvivalStep& step : fit.kaplanMeier) {
        // Each failure stands halfway down its step, and those too near to tell apart are drawn once.
        const double hazard = -std::log((std::exchange(before, step.survival) + step.survival) / 2);
        if (points.y.empty() || hazard > 1.02 * points.y.back()) {
            points.add(step.age, hazard);
        }
    }
    const double shape = weibull.parameters[1].estimate;
    const double ofScale = shape * weibull.error(0);
    Series line{"Weibull", Series::Style::Line, 1};
    Series band{"95 % band", Series::Style::Band, colour::faint};
    const double first = points.x.front() / 1.2;
    for (int i = 0; i <= 60; ++i) {
        const double age = first * std::pow(1.2 * fit.oldest / first, i / 60.0);
        const double logHazard = shape * std::log(age / weibull.parameters[0].estimate);
        const double ofShape = logHazard * weibull.error(1);
        const double reach =
            z95 * std::sqrt(ofScale * ofScale + ofShape * ofShape - 2 * weibull.correlation * ofScale * ofShape);
        line.add(age, std::exp(logHazard));
        band.add(age, std::exp(logHazard + reach));
        band.low.push_back(std::exp(logHazard - reach));
    }
    plot.x.low = first;
    plot.x.high = 1.2 * fit.oldest;
    plot.y.low = points.y.front() / 3;
    plot.y.high = std::max(2 * points.y.back(), line.y.back());
    for (const double share : {0.01, 0.1, 0.5, 0.9}) {
        if (const double hazard = -std::log1p(-share); hazard > plot.y.low && hazard < plot.y.high) {
            plot.markers.push_back({Marker::Kind::Note, undefined, hazard, formatNumber(100 * share) + " % failed"});
        }
    }
    plot.series = {band, line, points};
    return plot;
}

Plot hazardPlot(const std::vector<LifeDistribution>& lives, double until, TimeUnit unit) {
    Plot plot{"Hazard: how fast a working unit fails",
              {.title = withUnit("Age", plural(unit)), .low = 0, .high = until},
              {.title = "Failures " + perUnit(unit), .low = 0}};
    for (const LifeDistribution& life : lives) {
        Series series{capitalised(life.name()), plot.series.empty() ? Series::Style::Line : Series::Style::Dashed,
                      static_cast<int>(life.family())};
        for (int i = 1; i <= 100; ++i) {
            series.add(until * i / 100, roundToDigits(life.hazard(until * i / 100), 6));
        }
        plot.series.push_back(std::move(series));
    }
    return plot;
}

std::string shapeInWords(const LifeParameter& shape) {
    const bool known = shape.low == shape.high;
    return fmt::format("The Weibull shape is {}{}: {}.", formatNumber(shape.estimate, 3),
                       known ? ", as given"
                             : fmt::format(" ({} to {})", formatNumber(shape.low, 2), formatNumber(shape.high, 2)),
                       shape.low > 1    ? "units wear out"
                       : shape.high < 1 ? "young units fail most, so look to their quality and fitting"
                       : known          ? "age does not matter"
                                        : "the records cannot say whether units wear out");
}

} // namespace sojourn
