#include "core/numerics/roots.hpp"

#include <boost/math/tools/roots.hpp>
#include <boost/math/tools/toms748_solve.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace sojourn {
namespace {

/// Boost's brackets run from low to high.
Bracket orderedAs(const Bracket& bracket, std::pair<double, double> found) {
    return bracket.inside < bracket.outside ? Bracket{found.first, found.second} : Bracket{found.second, found.first};
}

bool isNarrow(const Bracket& bracket, const RootTolerance& tolerance) {
    const double width = std::abs(bracket.outside - bracket.inside);
    return !(width > (tolerance.whole ? 1 : 0) && width > tolerance.relative * std::abs(bracket.outside));
}

} // namespace

Bracket findBoundary(const std::function<bool(double)>& holds, Bracket bracket, const RootTolerance& tolerance) {
    if (isNarrow(bracket, tolerance)) {
        return bracket;
    }
    const auto [low, high] = std::pair<double, double>(std::minmax(bracket.inside, bracket.outside));
    // The bracket follows what has been tried, so that no value is tried twice.
    const auto side = [&](double value) {
        value = tolerance.whole ? std::floor(value) : value;
        if (value != bracket.inside && value != bracket.outside) {
            (holds(value) ? bracket.inside : bracket.outside) = value;
        }
        return value == bracket.inside ? 1.0 : -1.0;
    };
    // Boost counts three evaluations before its first step.
    std::uintmax_t mostEvaluations = tolerance.mostSteps + 3;
    boost::math::tools::bisect(
        side, low, high, [&](double, double) { return isNarrow(bracket, tolerance); }, mostEvaluations);
    return bracket;
}

Bracket findRoot(const std::function<double(double)>& function, Bracket bracket, const RootTolerance& tolerance) {
    if (tolerance.whole || isNarrow(bracket, tolerance)) {
        return findBoundary([&](double value) { return function(value) > 0; }, bracket, tolerance);
    }
    const auto narrow = [&](double low, double high) { return isNarrow(orderedAs(bracket, {low, high}), tolerance); };
    std::uintmax_t mostSteps = tolerance.mostSteps;
    return orderedAs(bracket,
                     boost::math::tools::toms748_solve(function, std::min(bracket.inside, bracket.outside),
                                                       std::max(bracket.inside, bracket.outside), narrow, mostSteps));
}

} // namespace sojourn
