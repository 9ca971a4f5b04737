#include "core/present/fit/curve_answer.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

#include "core/numerics/confidence.hpp"
#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

std::string nameOf(const WearCurve& curve) {
    return curve.family == CurveFamily::PowerLog ? "Power, by logarithms"
                                                 : capitalised(std::string(keyword(curve.family)));
}

/// The curves of the ranks from `first` up to `end`.
Plot plotOf(const CurveFit& fit, std::string title, std::size_t first, std::size_t end) {
    const std::vector<Measurement>& all = fit.measurements.points;
    const auto [lowest, highest] = std::minmax_element(
        all.begin(), all.end(), [](const Measurement& a, const Measurement& b) { return a.y < b.y; });
    const double low = std::min(lowest->y, fit.limit.value_or(infinity));
    const double high = std::max(highest->y, fit.limit.value_or(-infinity));
    const double from = all.front().x;
    const double reach = fit.curves[0].reaches;
    const double to = std::isnan(reach)
                          ? all.back().x
                          : std::clamp(reach + 0.05 * (reach - from), all.back().x, 4 * all.back().x - 3 * from);
    Plot plot{std::move(title), {fit.measurements.xName}, {fit.measurements.yName}};
    const bool inBins = fit.points.size() < all.size();
    plot.series.push_back(dotsOf(all, "Measured", inBins ? colour::faint : colour::ink));
    if (inBins) {
        plot.series.push_back(dotsOf(fit.points, "Mean of a bin", colour::ink));
    }
    for (std::size_t rank = first; rank < end; ++rank) {
        const WearCurve& curve = fit.curves[rank];
        Series line{nameOf(curve), rank == 0 ? Series::Style::Line : Series::Style::Dashed,
                    static_cast<int>(rank - first)};
        for (int i = 0; i <= 300; ++i) {
            // A curve that runs far away is cut off, so that it does not flatten the measurements.
            const double x = from + (to - from) * i / 300;
            const double y = curve.at(x);
            line.add(x, std::abs(y - (low + high) / 2) <= 0.7 * (high - low) || low == high ? y : undefined);
        }
        plot.series.push_back(std::move(line));
    }
    if (fit.limit) {
        plot.markers.push_back({Marker::Kind::Note, undefined, *fit.limit, "Limit"});
    }
    return plot;
}

Table rankingOf(const CurveFit& fit) {
    Table table{
        "The curves, best first",
        {"Curve", "R²", "Typical error", "AICc"},
        {},
        "AICc weighs the error against the number of coefficients; lower is better. The typical error is the root "
        "of the mean square. R² by logarithms is on those, and cannot be compared with the others.",
        {0}};
    if (fit.limit) {
        table.columns.push_back(withUnit("Reaches " + formatNumber(*fit.limit, 6), fit.measurements.xName));
    }
    for (const WearCurve& curve : fit.curves) {
        table.rows.push_back({nameOf(curve), curve.r2, curve.rmse, std::isfinite(curve.aic) ? curve.aic : undefined});
        if (fit.limit) {
            table.rows.back().emplace_back(curve.reaches);
        }
    }
    return table;
}

Table formulasOf(const CurveFit& fit) {
    Table table{"Coefficients", {"Curve", "Formula", "Coefficients"}};
    for (const WearCurve& curve : fit.curves) {
        std::vector<std::string> values;
        for (const Coefficient& coefficient : curve.coefficients) {
            values.push_back(fmt::format("{} = {}", coefficient.name, formatNumber(coefficient.value, 5)));
        }
        table.rows.push_back({nameOf(curve), curve.formula, joined(values, "; ")});
    }
    return table;
}

std::string reachOf(const CurveFit& fit, const WearCurve& curve) {
    if (!fit.limit) {
        return {};
    }
    const std::string limit = formatNumber(*fit.limit, 6);
    return std::isnan(curve.reaches) ? fmt::format(" and does not reach {}", limit)
                                     : fmt::format(" and reaches {} when {} is {}", limit,
                                                   inQuotes(fit.measurements.xName), formatNumber(curve.reaches));
}

} // namespace

Series dotsOf(std::span<const Measurement> points, std::string name, int colour) {
    constexpr std::size_t mostDots = 1500;
    const std::size_t stride = (points.size() + mostDots - 1) / mostDots;
    Series dots{stride > 1 ? name + " (a sample)" : name, Series::Style::Points, colour};
    for (std::size_t i = 0; i < points.size(); i += stride) {
        dots.add(points[i].x, points[i].y);
    }
    return dots;
}

Answer fitAnswer(const CurveFit& fit) {
    const WearCurve& best = fit.curves.front();
    const auto called = [](const WearCurve& curve) {
        return curve.family == CurveFamily::PowerLog ? "power curve by logarithms"
                                                     : fmt::format("{} curve", keyword(curve.family));
    };
    Answer answer{.title = "Wear curve",
                  .sentence = fmt::format("The {} ranks first (R² {}){}.", called(best), formatNumber(best.r2, 2),
                                          reachOf(fit, best)),
                  .notes = {fmt::format("Fitted to {}{}.",
                                        fit.points.size() < fit.measurements.points.size()
                                            ? "the means in " + counted(fit.points.size(), "bin", "bins") + " of "
                                            : "",
                                        counted(fit.measurements.points.size(), "measurement", "measurements"))},
                  .warnings = fit.warnings};
    if (!best.monotone && fit.limit) {
        answer.notes.push_back(
            fmt::format("The {} runs one way{}.", called(fit.steadiest()), reachOf(fit, fit.steadiest())));
    }
    for (const Acceleration& covariate : fit.covariates) {
        const auto times = [&](double errors) {
            return formatNumber(
                std::exp((covariate.slope + errors * covariate.error) * (covariate.seen.high - covariate.seen.low)), 3);
        };
        answer.notes.push_back(fmt::format("At {} {}, wear is {} times as fast as at {} (95 %: {} to {}). Ages are "
                                           "shown as they would be at the mean, {}.",
                                           inQuotes(covariate.name), formatNumber(covariate.seen.high), times(0),
                                           formatNumber(covariate.seen.low), times(-z95), times(z95),
                                           formatNumber(covariate.mean)));
    }
    if (best.reaches > fit.points.back().x) {
        answer.notes.emplace_back(
            "The limit is reached beyond the last measurement, where the curves may differ widely.");
    }
    const std::size_t leading = std::min<std::size_t>(4, fit.curves.size());
    answer.blocks.emplace_back(plotOf(fit, "The best curves", 0, leading));
    if (leading < fit.curves.size()) {
        answer.blocks.emplace_back(plotOf(fit, "The other curves", leading, fit.curves.size()));
    }
    answer.blocks.insert(answer.blocks.end(), {rankingOf(fit), formulasOf(fit)});
    return answer;
}

} // namespace sojourn
