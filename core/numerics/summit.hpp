#pragma once

#include "core/base/progress.hpp"
#include "core/numerics/matrix.hpp"

#include <functional>

namespace sojourn::laws {

/// Returns its value at a point, −∞ where it has none, and writes its gradient.
using Height = std::function<double(std::span<const double> point, std::span<double> gradient)>;

/// One coordinate of a search. All are logarithms or standardised, so that 1 is a large change.
struct Coordinate {
    double start = 0;
    double low = 0;
    double high = 0;
    /// Roughly the curvature along it.
    double information = 1;
};

/// The highest point of a log-likelihood, and how well it is pinned down.
struct Summit {
    std::vector<double> point;
    double height = 0;
    bool converged = false;
    /// The inverse of the observed information, within the directions that have any.
    Matrix covariance;
    /// Unit vectors along which the likelihood is flat, or still rises at a bound.
    std::vector<std::vector<double>> blind;

    /// Whether something with this gradient stays put along every blind direction.
    [[nodiscard]] bool determines(std::span<const double> gradient) const;
};

/// A quasi-Newton search, finished by Newton steps on the observed information. If the height is
/// worked out on a grid, `finer` is the same on a finer one, which tells the grid's error from information.
Summit climb(const Height& height, const Height& finer, std::span<const Coordinate> coordinates,
             const Progress& progress);

/// For a height that is dear to work out, and has many coordinates. Without `withCovariance` it is only the
/// quasi-Newton search, to about a hundredth of a unit; with it, the information comes from differences on one side.
Summit climbQuickly(const Height& height, std::span<const Coordinate> coordinates, bool withCovariance,
                    const Progress& progress);

} // namespace sojourn::laws
