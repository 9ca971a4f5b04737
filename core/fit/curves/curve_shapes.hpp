#pragma once

#include "core/fit/curves/curve_fit.hpp"

namespace sojourn {

/// A family of curves as a sum of basis functions, with weights that linear least squares gives.
/// Only the few numbers that shape those functions have to be searched for.
class CurveShape {
public:
    /// One point for each age, in order, and at least two. `power-log` is not a family of this kind.
    CurveShape(CurveFamily family, int terms, std::span<const Measurement> points);

    /// The shaping numbers come in groups: one for each term of `gaussian` and `sines`, else one or none.
    [[nodiscard]] int groups() const;
    /// Bounds of one group, and values of it to start from.
    [[nodiscard]] const std::vector<double>& low() const { return low_; }
    [[nodiscard]] const std::vector<double>& high() const { return high_; }
    [[nodiscard]] std::vector<std::vector<double>> starts() const;

    [[nodiscard]] std::size_t coefficientCount() const;
    /// The basis functions at one age, for as many groups as `shape` holds.
    void basis(std::span<const double> shape, double x, std::vector<double>& values) const;
    /// The curve in the user's x, with its formula and coefficients.
    [[nodiscard]] WearCurve curve(const std::vector<double>& shape, const std::vector<double>& weights) const;

private:
    [[nodiscard]] int degree() const;
    [[nodiscard]] std::vector<Coefficient> coefficients(std::span<const double> shape,
                                                        std::span<const double> weights) const;

    CurveFamily family_;
    int terms_;
    /// The basis functions see u = (x − origin) / span, from 0 to 1, so that no unit of age can overflow.
    double origin_;
    double span_;
    std::vector<double> low_;
    std::vector<double> high_;
};

} // namespace sojourn
