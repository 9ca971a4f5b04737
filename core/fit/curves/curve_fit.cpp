#include "core/fit/curves/curve_fit.hpp"

#include "core/base/text.hpp"
#include "core/fit/curves/curve_shapes.hpp"
#include "core/numerics/box_search.hpp"
#include "core/numerics/roots.hpp"

#include <Eigen/QR>
#include <fmt/core.h>

#include "core/fit/curves/acceleration.hpp"
#include <algorithm>
#include <cmath>

namespace sojourn {
namespace {

using Points = std::span<const Measurement>;

/// The mean at each age. Least squares on these, weighted by their counts, is least squares on the points.
std::vector<Measurement> byAge(Points points) {
    std::vector<Measurement> means;
    for (const Measurement& point : points) {
        if (means.empty() || means.back().x != point.x) {
            means.push_back({point.x, 0, 0});
        }
        means.back().y += (point.y - means.back().y) / static_cast<double>(++means.back().count);
    }
    return means;
}

/// The best weights for a shape, and the sum of squares that they leave.
std::pair<std::vector<double>, double> bestWeights(const CurveShape& family, std::span<const double> shape,
                                                   Points means) {
    std::vector<double> values;
    family.basis(shape, means[0].x, values);
    const auto rows = static_cast<Eigen::Index>(means.size());
    const auto columns = static_cast<Eigen::Index>(values.size());
    Eigen::MatrixXd design(rows, columns);
    Eigen::VectorXd target(rows);
    for (Eigen::Index row = 0; row < rows; ++row) {
        const Measurement& mean = means[static_cast<std::size_t>(row)];
        const double weight = std::sqrt(static_cast<double>(mean.count));
        family.basis(shape, mean.x, values);
        design.row(row) = weight * Eigen::Map<Eigen::RowVectorXd>(values.data(), columns);
        target(row) = weight * mean.y;
    }
    const Eigen::VectorXd weights = design.colPivHouseholderQr().solve(target);
    const double squares = (design * weights - target).squaredNorm();
    return {{weights.begin(), weights.end()}, std::isfinite(squares) ? squares : infinity};
}

/// Adds one group of shaping numbers at a time: tries it all over its range, then refines the best few
/// together with the earlier groups. `sample` stands for the means until the last refinement.
WearCurve leastSquares(const CurveShape& family, Points means, Points sample, const Progress& progress) {
    constexpr std::size_t refined = 4;
    const auto over = [&](Points points) {
        return [&family, &progress, points](std::span<const double> shape) {
            progress.check();
            return bestWeights(family, shape, points).second;
        };
    };
    std::vector<double> shape;
    BoxSearch box{.step = 0.05};
    for (int group = 0; group < family.groups(); ++group) {
        box.low.insert(box.low.end(), family.low().begin(), family.low().end());
        box.high.insert(box.high.end(), family.high().begin(), family.high().end());
        std::vector<std::pair<double, std::vector<double>>> tried;
        for (std::vector<double> start : family.starts()) {
            start.insert(start.begin(), shape.begin(), shape.end());
            tried.emplace_back(over(sample)(start), start);
        }
        std::sort(tried.begin(), tried.end());
        tried.resize(refined);
        for (auto& trial : tried) {
            trial.first = box.minimise(trial.second, over(sample));
        }
        shape = std::min_element(tried.begin(), tried.end())->second;
    }
    if (!shape.empty() && sample.size() < means.size()) {
        box.step = 0.01;
        box.tolerance = 1e-6;
        box.mostEvaluations = 60 * static_cast<int>(shape.size());
        box.minimise(shape, over(means));
    }
    return family.curve(shape, bestWeights(family, shape, means).first);
}

/// The sums of squares about the curve and about the mean.
std::pair<double, double> squaresOf(const std::function<double(double)>& curve, Points points) {
    double mean = 0;
    for (const Measurement& point : points) {
        mean += (point.y - points[0].y) / static_cast<double>(points.size());
    }
    std::pair<double, double> squares;
    for (const Measurement& point : points) {
        squares.first += std::pow(point.y - curve(point.x), 2);
        squares.second += std::pow(point.y - points[0].y - mean, 2);
    }
    return squares;
}

double shareExplained(std::pair<double, double> squares) {
    return squares.second > 0 ? 1 - squares.first / squares.second : undefined;
}

std::optional<WearCurve> throughLogarithms(Points points, std::vector<std::string>& warnings) {
    std::vector<Measurement> logs;
    for (const Measurement& point : points) {
        if (point.x > 0 && point.y > 0) {
            logs.push_back({std::log(point.x), std::log(point.y)});
        }
    }
    const std::vector<Measurement> means = byAge(logs);
    if (means.size() < 2) {
        return std::nullopt;
    }
    if (logs.size() < points.size()) {
        warnings.push_back(fmt::format("The line through the logarithms (power-log) leaves out {} at or below 0.",
                                       counted(points.size() - logs.size(), "point", "points")));
    }
    const WearCurve line = leastSquares(CurveShape(CurveFamily::Linear, 1, means), means, means, {});
    const double logA = line.coefficients[0].value;
    const double b = line.coefficients[1].value;
    return WearCurve{CurveFamily::PowerLog,
                     "a·x^b",
                     {{"a", std::exp(logA)}, {"b", b}},
                     [=](double x) { return std::exp(logA + b * std::log(x)); },
                     shareExplained(squaresOf(line.at, logs))};
}

/// Whether the a of a·x^b or a·e^(b·x) has left the range of a double, so that the formula would not give the curve.
bool losesItsFactor(const WearCurve& curve, Points points) {
    const bool hasFactor = curve.family == CurveFamily::Power || curve.family == CurveFamily::PowerLog ||
                           curve.family == CurveFamily::Exponential;
    return hasFactor && !std::isnormal(curve.coefficients.front().value) && curve.at(points.back().x) != 0;
}

void judge(WearCurve& curve, Points points) {
    const auto squares = squaresOf(curve.at, points);
    const auto n = static_cast<double>(points.size());
    const auto k = static_cast<double>(curve.coefficients.size()) + 1;
    curve.r2 = curve.family == CurveFamily::PowerLog ? curve.r2 : shareExplained(squares);
    curve.rmse = std::sqrt(squares.first / n);
    if (n > k + 1 && std::isfinite(squares.first)) {
        // Exact fits differ only by rounding, and the floor lets the simplest of them win.
        const double floor = 1e-14 * squares.second + 1e-24 * n * points[0].y * points[0].y + 1e-300;
        curve.aic = n * std::log(std::max(squares.first, floor) / n) + 2 * k * n / (n - k - 1);
    }
    constexpr int steps = 400;
    const double width = (points.back().x - points.front().x) / steps;
    double travel = 0;
    for (int i = 0; i < steps; ++i) {
        travel += std::abs(curve.at(points.front().x + (i + 1) * width) - curve.at(points.front().x + i * width));
    }
    curve.monotone = travel <= 1.001 * std::abs(curve.at(points.back().x) - curve.at(points.front().x));
}

/// Looks from the first age measured up to a hundred times the span of the ages, more coarsely further out.
double firstReach(const WearCurve& curve, Points points, double limit, bool rising) {
    const auto reached = [&](double x) { return rising ? curve.at(x) >= limit : curve.at(x) <= limit; };
    const double first = points.front().x;
    const double span = points.back().x - first;
    double before = first;
    for (int i = 0; i <= 9300; ++i) {
        const double after = first + span * std::expm1(i / 2000.0);
        if (reached(after)) {
            return findBoundary([&](double x) { return !reached(x); }, {before, after}, {.relative = 1e-15}).outside;
        }
        before = after;
    }
    return undefined;
}

void followToLimits(CurveFit& fit, bool rising) {
    const WearCurve& steady = fit.steadiest();
    // A grade may end before the first age that was measured.
    const std::array<Measurement, 2> fromNew{{{1e-9 * fit.points.back().x}, fit.points.back()}};
    for (const double limit : fit.limitsOfGrades) {
        const bool passed = rising ? steady.at(fromNew[0].x) >= limit : steady.at(fromNew[0].x) <= limit;
        fit.agesAtLimits.push_back(passed ? 0 : firstReach(steady, fromNew, limit, rising));
    }
    if (!fit.curves.front().monotone) {
        fit.warnings.push_back(
            fmt::format("The {} curve ranks first, but it turns back, which wear does not. Do not forecast with "
                        "it: the {} curve is the best that keeps {}.",
                        keyword(fit.curves.front().family), keyword(steady.family), rising ? "rising" : "falling"));
    }
}

} // namespace

const WearCurve& CurveFit::steadiest() const {
    const auto steady = std::ranges::find_if(curves, &WearCurve::monotone);
    return steady == curves.end() ? curves.front() : *steady;
}

CurveFit fitCurves(Measurements measurements, const RecordChoices& choices, const Progress& progress) {
    if (choices.terms < 1 || choices.terms > mostCurveTerms) {
        throw Error(Place::option("--terms"), fmt::format("A curve cannot have {} terms.", choices.terms),
                    fmt::format("Give from 1 up to the limit of {}.", mostCurveTerms));
    }
    const std::vector<Acceleration> covariates = measurements.covariates.empty()
                                                     ? std::vector<Acceleration>()
                                                     : toMeanCovariates(measurements, choices.covariates, progress);
    CurveFit fit{.points = choices.bin ? binned(measurements.points, *choices.bin, BinAge::Mean) : measurements.points,
                 .limit = choices.limit,
                 .warnings = measurements.notes.warnings,
                 .covariates = covariates,
                 .limitsOfGrades = choices.bands,
                 .unit = choices.unit};
    fit.measurements = std::move(measurements);
    const std::vector<Measurement> means = byAge(fit.points);
    if (means.size() < 2) {
        throw Error({}, "All the measurements are at one age, or in one bin, so no curve can be drawn through them.",
                    "Add measurements at other ages, or make the bins narrower.");
    }
    constexpr std::size_t sampleSize = 500;
    const std::vector<Measurement> sample =
        means.size() <= 2 * sampleSize
            ? means
            : binned(fit.points, (means.back().x - means.front().x) / sampleSize, BinAge::Mean);
    std::vector<std::string> skipped;
    std::vector<std::string> unwritable;
    constexpr auto families = Keywords<CurveFamily>::words;
    for (std::size_t i = 0; i < families.size(); ++i) {
        progress.report(static_cast<double>(i) / families.size());
        const auto family = static_cast<CurveFamily>(i);
        std::optional<WearCurve> curve;
        if (family == CurveFamily::PowerLog) {
            curve = throughLogarithms(fit.points, fit.warnings);
        } else if (const CurveShape shape(family, choices.terms, means);
                   shape.coefficientCount() <= means.size() && (family != CurveFamily::Power || means.front().x >= 0)) {
            curve = leastSquares(shape, means, sample, progress);
        }
        if (curve && losesItsFactor(*curve, fit.points)) {
            unwritable.emplace_back(families.at(i));
        } else if (curve) {
            judge(fit.curves.emplace_back(*curve), fit.points);
        } else {
            skipped.emplace_back(families.at(i));
        }
    }
    if (!std::isfinite(fit.curves.front().rmse)) {
        throw Error::numerical({}, "The numbers are too large to be fitted.", "Give them in a larger unit.");
    }
    const bool rising = fit.curves.front().coefficients[1].value >= 0;
    for (WearCurve& curve : fit.curves) {
        curve.reaches = fit.limit ? firstReach(curve, fit.points, *fit.limit, rising) : undefined;
    }
    std::stable_sort(fit.curves.begin(), fit.curves.end(),
                     [](const WearCurve& a, const WearCurve& b) { return a.aic < b.aic; });
    followToLimits(fit, rising);
    if (!skipped.empty()) {
        fit.warnings.push_back(fmt::format("Not fitted: {}. A curve needs as many different ages as it has "
                                           "coefficients, and a power needs values above 0.",
                                           listed(skipped)));
    }
    if (!unwritable.empty()) {
        fit.warnings.push_back(
            fmt::format("Not fitted: {}. So far from 0, the factor a is beyond a computer's numbers. "
                        "Give ages, rather than calendar years or the readings of an old meter.",
                        listed(unwritable)));
    }
    if (!std::isfinite(fit.curves.front().aic)) {
        fit.warnings.emplace_back(
            "With fewer than five points the curves cannot be ranked, so the simplest comes first.");
    }
    return fit;
}

} // namespace sojourn
