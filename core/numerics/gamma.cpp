#include "core/numerics/gamma.hpp"

#include "core/base/error.hpp"
#include "core/base/numbers.hpp"

#include <boost/math/special_functions/gamma.hpp>
#include <boost/math/special_functions/log1p.hpp>

#include <cmath>
#include <numbers>
#include <stdexcept>

namespace sojourn {
namespace {

/// Boost's series need about √shape terms, and give up after a million. From here on, the first neglected term of
/// the expansion below is under 1e-12.
constexpr double largeShape = 1e7;

/// The uniform asymptotic expansion of Temme (1979), "The asymptotic expansion of the incomplete gamma functions",
/// SIAM Journal on Mathematical Analysis 10, to its first coefficient c₀(η).
double forLargeShape(double shape, double x) {
    const double excess = (x - shape) / shape;
    if (std::abs(excess) > 0.5) {
        return excess < 0 ? 1 : 0;
    }
    const double eta = std::copysign(std::sqrt(-2 * boost::math::log1pmx(excess)), excess);
    // c₀ = 1/excess − 1/η, by its series, as the tails vanish long before that loses its accuracy.
    const double coefficient = -1.0 / 3 + eta / 12 - 2 * eta * eta / 135;
    return std::erfc(eta * std::sqrt(shape / 2)) / 2 +
           coefficient * std::exp(-shape * eta * eta / 2) / std::sqrt(2 * std::numbers::pi * shape);
}

} // namespace

double gammaSurvival(double shape, double x) {
    if (std::isinf(x) || std::isnan(x)) {
        return std::isnan(x) ? x : 0;
    }
    if (shape >= largeShape) {
        return forLargeShape(shape, x);
    }
    try {
        using namespace boost::math::policies;
        return boost::math::gamma_q(shape, x, make_policy(overflow_error<ignore_error>(), promote_double<false>()));
    } catch (const std::exception&) {
        throw Error::numerical({}, "A gamma distribution of shape " + formatNumber(shape) + " could not be worked out.",
                               "Use a shape and a scale nearer to 1.");
    }
}

} // namespace sojourn
