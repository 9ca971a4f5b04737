#include "core/fit/curves/curve_shapes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace sojourn {
namespace {

using enum CurveFamily;

std::string formulaOf(CurveFamily family, int terms) {
    const bool one = terms == 1;
    switch (family) {
    case Linear: return "a + b·x";
    case Quadratic: return "a + b·x + c·x²";
    case Cubic: return "a + b·x + c·x² + d·x³";
    case Quartic: return "a + b·x + c·x² + d·x³ + e·x⁴";
    case Exponential: return "a·e^(b·x)";
    case Gaussian: return one ? "a1·e^(−((x − b1) / c1)²)" : "Σ ak·e^(−((x − bk) / ck)²)";
    case Fourier: return one ? "a0 + a1·cos(w·x) + b1·sin(w·x)" : "a0 + Σ ak·cos(k·w·x) + bk·sin(k·w·x)";
    case Sines: return one ? "a1·sin(b1·x + c1)" : "Σ ak·sin(bk·x + ck)";
    default: return "a·x^b";
    }
}

} // namespace

CurveShape::CurveShape(CurveFamily family, int terms, std::span<const Measurement> points)
    : family_(family), terms_(terms), origin_(family == Power ? 0 : points.front().x),
      span_(points.back().x - origin_) {
    const double gaps = static_cast<double>(std::min<std::size_t>(points.size() - 1, 60));
    if (family == Power) {
        // Ages that lie close together, far from 0, need a large exponent to bend at all.
        const double most = std::min(20 * span_ / (span_ - points.front().x), 1e6);
        low_ = {points.front().x > 0 ? -most : 1e-6};
        high_ = {most};
    } else if (family == Exponential) {
        low_ = {-60};
        high_ = {60};
    } else if (family == Gaussian) {
        // The centre and the logarithm of the width. A bell narrower than the gaps would fit one point alone.
        low_ = {-5, std::log(0.5 / gaps)};
        high_ = {6, std::log(30)};
    } else if (family == Fourier || family == Sines) {
        // A wave faster than half a cycle between ages cannot be told from a slower one.
        low_ = {0.01};
        high_ = {0.98 * std::numbers::pi * gaps / (family == Fourier ? terms : 1)};
    }
}

int CurveShape::degree() const {
    return family_ == Quartic ? 4 : static_cast<int>(family_) + 1;
}

int CurveShape::groups() const {
    return low_.empty() ? 0 : family_ == Gaussian || family_ == Sines ? terms_ : 1;
}

std::vector<std::vector<double>> CurveShape::starts() const {
    std::vector<std::vector<double>> starts;
    if (family_ == Gaussian) {
        for (int centre = -10; centre <= 35; ++centre) {
            for (int width = 0; width < 8; ++width) {
                starts.push_back({centre / 25.0, low_[1] + (1 - low_[1]) * width / 7});
            }
        }
        return starts;
    }
    constexpr int count = 400;
    for (int i = 0; i <= count; ++i) {
        starts.push_back({low_[0] + (high_[0] - low_[0]) * i / count});
    }
    return starts;
}

std::size_t CurveShape::coefficientCount() const {
    return static_cast<std::size_t>(low_.empty()            ? degree() + 1
                                    : family_ == Fourier    ? 2 + 2 * terms_
                                    : family_ > Exponential ? 3 * terms_
                                                            : 2);
}

void CurveShape::basis(std::span<const double> shape, double x, std::vector<double>& values) const {
    const double u = (x - origin_) / span_;
    values.clear();
    switch (family_) {
    case Power: values.push_back(std::pow(u, shape[0])); break;
    case Exponential: values.push_back(std::exp(shape[0] * (u - 0.5))); break;
    case Gaussian:
        for (std::size_t k = 0; k < shape.size(); k += 2) {
            const double distance = (u - shape[k]) / std::exp(shape[k + 1]);
            values.push_back(std::exp(-distance * distance));
        }
        break;
    case Fourier:
        values.push_back(1);
        for (int k = 1; k <= terms_; ++k) {
            values.insert(values.end(), {std::cos(k * shape[0] * u), std::sin(k * shape[0] * u)});
        }
        break;
    case Sines:
        for (const double frequency : shape) {
            values.insert(values.end(), {std::cos(frequency * u), std::sin(frequency * u)});
        }
        break;
    default:
        for (int power = 0; power <= degree(); ++power) {
            values.push_back(power == 0 ? 1 : values.back() * u);
        }
    }
}

std::vector<Coefficient> CurveShape::coefficients(std::span<const double> shape,
                                                  std::span<const double> weights) const {
    std::vector<Coefficient> named;
    const auto addTerm = [&](std::size_t term, std::initializer_list<double> values) {
        char letter = 'a';
        for (const double value : values) {
            named.push_back({fmt::format("{}{}", letter++, term + 1), value});
        }
    };
    switch (family_) {
    case Power: return {{"a", weights[0] / std::pow(span_, shape[0])}, {"b", shape[0]}};
    case Exponential:
        return {{"a", weights[0] * std::exp(-shape[0] * (origin_ / span_ + 0.5))}, {"b", shape[0] / span_}};
    case Gaussian:
        for (std::size_t k = 0; k < weights.size(); ++k) {
            addTerm(k, {weights[k], origin_ + span_ * shape[2 * k], span_ * std::exp(shape[2 * k + 1])});
        }
        return named;
    case Fourier:
        named = {{"a0", weights[0]}};
        for (std::size_t k = 1; 2 * k < weights.size(); ++k) {
            const double shift = static_cast<double>(k) * shape[0] * origin_ / span_;
            addTerm(k - 1, {weights[2 * k - 1] * std::cos(shift) - weights[2 * k] * std::sin(shift),
                            weights[2 * k - 1] * std::sin(shift) + weights[2 * k] * std::cos(shift)});
        }
        named.push_back({"w", shape[0] / span_});
        return named;
    case Sines:
        for (std::size_t k = 0; k < shape.size(); ++k) {
            const double phase = std::atan2(weights[2 * k], weights[2 * k + 1]) - shape[k] * origin_ / span_;
            addTerm(k, {std::hypot(weights[2 * k], weights[2 * k + 1]), shape[k] / span_,
                        std::remainder(phase, 2 * std::numbers::pi)});
        }
        return named;
    default:
        // Horner's rule on polynomials in x: multiply by u, then add the next weight.
        std::vector<double> inX(weights.size());
        for (std::size_t power = weights.size(); power-- > 0;) {
            for (std::size_t i = inX.size(); i-- > 0;) {
                inX[i] = ((i > 0 ? inX[i - 1] : 0) - origin_ * inX[i]) / span_;
            }
            inX[0] += weights[power];
        }
        for (const double value : inX) {
            named.push_back({std::string(1, static_cast<char>('a' + named.size())), value});
        }
        return named;
    }
}

WearCurve CurveShape::curve(const std::vector<double>& shape, const std::vector<double>& weights) const {
    return {family_, formulaOf(family_, terms_), coefficients(shape, weights),
            [self = *this, shape, weights](double x) {
                std::vector<double> values;
                values.reserve(weights.size());
                self.basis(shape, x, values);
                return std::inner_product(values.begin(), values.end(), weights.begin(), 0.0);
            }};
}

} // namespace sojourn
