#include "core/fit/curves/acceleration.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/numerics/box_search.hpp"
#include <Eigen/Dense>
#include <algorithm>
#include <cmath>

namespace sojourn {

namespace {

/// The ages at the covariates' means. `point` has, for each covariate, its slope times the width of its range.
Eigen::ArrayXd agesAt(const Measurements& measurements, const std::vector<Acceleration>& covariates,
                      std::span<const double> point) {
    Eigen::ArrayXd ages(measurements.points.size());
    for (Eigen::Index i = 0; i < ages.size(); ++i) {
        double logFactor = 0;
        for (std::size_t k = 0; k < covariates.size(); ++k) {
            logFactor += point[k] * (measurements.covariates[i][k] - covariates[k].mean) /
                         (covariates[k].seen.high - covariates[k].seen.low);
        }
        ages(i) = measurements.points[i].x * std::exp(logFactor);
    }
    return ages;
}

/// About the best quartic; or, given an exponent, about the best a + b·x^exponent.
Eigen::VectorXd residualsOf(const Eigen::ArrayXd& ages, const Eigen::VectorXd& readings,
                            std::optional<double> exponent) {
    const Eigen::ArrayXd shares = ages.abs() / ages.abs().maxCoeff();
    Eigen::MatrixXd design = Eigen::MatrixXd::Ones(ages.size(), exponent ? 2 : 5);
    for (Eigen::Index power = 1; power < design.cols(); ++power) {
        design.col(power) = shares.pow(exponent.value_or(static_cast<double>(power)));
    }
    return readings - design * design.colPivHouseholderQr().solve(readings);
}

Acceleration rangeOf(const Measurements& measurements, std::size_t k, const std::string& name) {
    Acceleration covariate{name, 0, {infinity, -infinity}};
    for (const std::vector<double>& values : measurements.covariates) {
        covariate.mean += values[k] / static_cast<double>(measurements.covariates.size());
        covariate.seen = {std::min(covariate.seen.low, values[k]), std::max(covariate.seen.high, values[k])};
    }
    if (!(covariate.seen.low < covariate.seen.high)) {
        throw Error(Place::option("--covariate"),
                    inQuotes(name) + " is the same in every row, so its effect cannot be seen.", "Leave it out.");
    }
    return covariate;
}

} // namespace

std::vector<Acceleration> toMeanCovariates(Measurements& measurements, const std::vector<std::string>& names,
                                           const Progress& progress) {
    const std::size_t count = names.size();
    const std::size_t rows = measurements.points.size();
    if (rows < count + 8) {
        throw Error(Place::option("--covariate"), "There are too few measurements to see what a covariate does.",
                    "Give eight more than there are covariates.");
    }
    std::vector<Acceleration> covariates;
    covariates.reserve(count);
    for (std::size_t k = 0; k < count; ++k) {
        covariates.push_back(rangeOf(measurements, k, names[k]));
    }
    Eigen::VectorXd readings(rows);
    std::ranges::transform(measurements.points, readings.data(), &Measurement::y);
    // A point with one more number than there are covariates ends in the logarithm of an exponent.
    const auto residuals = [&](std::span<const double> point) {
        progress.check();
        return residualsOf(agesAt(measurements, covariates, point), readings,
                           point.size() > count ? std::optional(std::exp(point.back())) : std::nullopt);
    };
    std::vector<double> best;
    double least = infinity;
    for (const std::size_t size : {count, count + 1}) {
        std::vector<double> point(size);
        const double squares = BoxSearch{std::vector(size, -8.0), std::vector(size, 8.0), 0.3, 1e-7}.minimise(
            point, [&](std::span<const double> at) { return residuals(at).squaredNorm(); });
        if (const double score = squares * std::exp(size == count ? 4.0 / static_cast<double>(rows) : 0);
            best.empty() || score < least) {
            least = score;
            best = point;
        }
    }
    const Eigen::VectorXd left = residuals(best);
    Eigen::MatrixXd slopes(rows, best.size());
    for (std::size_t k = 0; k < best.size(); ++k) {
        std::vector<double> moved = best;
        moved[k] += 1e-5;
        slopes.col(static_cast<Eigen::Index>(k)) = (residuals(moved) - left) / 1e-5;
    }
    const Eigen::VectorXd variances =
        (slopes.transpose() * slopes).inverse().diagonal() * left.squaredNorm() / static_cast<double>(rows - count - 5);
    const Eigen::ArrayXd ages = agesAt(measurements, covariates, best);
    for (std::size_t k = 0; k < count; ++k) {
        const double width = covariates[k].seen.high - covariates[k].seen.low;
        covariates[k].slope = best[k] / width;
        covariates[k].error = std::sqrt(variances(static_cast<Eigen::Index>(k))) / width;
    }
    for (std::size_t i = 0; i < rows; ++i) {
        measurements.points[i].x = ages(static_cast<Eigen::Index>(i));
    }
    std::ranges::stable_sort(measurements.points, {}, &Measurement::x);
    measurements.covariates.clear();
    return covariates;
}

} // namespace sojourn
