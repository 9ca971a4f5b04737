#include "core/wear/weibull_steps.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <functional>
#include <unsupported/Eigen/NonLinearOptimization>
#include <unsupported/Eigen/NumericalDiff>

namespace sojourn {

namespace {

/// In the form that Eigen's least squares asks for.
struct Residuals {
    using Scalar = double;
    using InputType = Eigen::VectorXd;
    using ValueType = Eigen::VectorXd;
    using JacobianType = Eigen::MatrixXd;
    enum { InputsAtCompileTime = Eigen::Dynamic, ValuesAtCompileTime = Eigen::Dynamic };

    std::function<void(const InputType&, ValueType&)> fill;
    int count = 0;

    [[nodiscard]] int values() const { return count; }
    int operator()(const InputType& point, ValueType& residuals) const {
        fill(point, residuals);
        return 0;
    }
};

/// A value of the Laplace transform to match, for a stay of mean 1. The higher the argument, the earlier the ends of
/// the stay that it weighs.
struct Target {
    double argument;
    double weight;
};

/// By the trapezium rule in the logarithm of the cumulative hazard, which converges geometrically.
double weibullTransform(double shape, double argument) {
    constexpr double width = 0.25;
    const double scale = 1 / std::tgamma(1 + 1 / shape);
    double sum = 0;
    for (int i = -100; i < 16; ++i) {
        const double z = i * width;
        sum += width * std::exp(z - std::exp(z) - argument * scale * std::exp(z / shape));
    }
    return sum;
}

double transformOf(const StaySteps& steps, double argument) {
    double value = 0;
    for (std::size_t i = steps.exit.size(); i-- > 0;) {
        value = (steps.exit[i] + steps.onward[i] * value) / (steps.exit[i] + steps.onward[i] + argument);
    }
    return value;
}

/// The means of the stay and of its square.
std::pair<double, double> momentsOf(const StaySteps& steps) {
    double mean = 0;
    double square = 0;
    for (std::size_t i = steps.exit.size(); i-- > 0;) {
        const double total = steps.exit[i] + steps.onward[i];
        mean = (1 + steps.onward[i] * mean) / total;
        square = (2 * mean + steps.onward[i] * square) / total;
    }
    return {mean, square};
}

/// The steps are a clock that ticks faster than the stay varies. The logarithm of the hazard at each tick is a sum of
/// smooth functions of the time, whose coefficients are fitted by least squares.
StaySteps fitted(double shape, int count, bool close) {
    const double variance = relativeVariance(shape);
    // The ticks in a mean stay lie between the fewest that the variance allows and all that there are.
    const double lean = close ? std::clamp(0.57 + 0.002 * count, 0.6, 0.7) : 0.6;
    const double ticks = std::pow(count, lean) * std::pow(std::hypot(1 / variance, 0.5), 1 - lean);
    // A falling hazard changes most at the start, so the first ticks are then shorter.
    const double crowding = 1 + (close ? 1.5 : 1) / (1 + std::pow(shape, 8));
    const int terms = close ? 4 : 2;
    Eigen::MatrixXd basis(count, terms);
    std::vector<double> pace(count);
    for (int i = 0; i < count; ++i) {
        const double from = std::pow(1.0 * i / count, crowding);
        const double to = std::pow((i + 1.0) / count, crowding);
        const double time = (from + to) / 2 * count / ticks;
        const double bounded = time / (1 + time);
        pace[i] = 1 + (ticks - 1) / count / (to - from);
        basis.row(i) = Eigen::Vector4d(1, std::log(time), bounded, bounded * bounded).head(terms).transpose();
    }
    StaySteps steps{pace, pace};
    const auto setRates = [&](const Eigen::VectorXd& coefficients) {
        for (int i = 0; i < count; ++i) {
            // A hazard of 1 gives the rate 1, and an infinite one the pace of the clock.
            steps.exit[i] = pace[i] / (1 + (pace[i] - 1) * std::exp(std::min(-basis.row(i).dot(coefficients), 200.0)));
            steps.onward[i] = i + 1 < count ? std::max(pace[i] - steps.exit[i], 1e-12) : 0;
        }
    };

    const std::vector<Target> targets =
        close ? std::vector<Target>{{0.5, 3}, {1.5, 1}, {4, 0.3}, {10, 0.05}} : std::vector<Target>{{1.5, 1}};
    std::vector<double> wanted(targets.size());
    std::transform(targets.begin(), targets.end(), wanted.begin(),
                   [&](const Target& target) { return weibullTransform(shape, target.argument); });
    const auto fill = [&](const Eigen::VectorXd& coefficients, Eigen::VectorXd& residuals) {
        setRates(coefficients);
        const auto [mean, square] = momentsOf(steps);
        residuals[0] = 3 * std::log(mean);
        for (int i = 0; i < std::ssize(targets); ++i) {
            residuals[1 + i] = targets[i].weight * std::log(transformOf(steps, targets[i].argument) / wanted[i]);
        }
        if (close) {
            residuals[5] = (shape > 1 ? 1 : 0.1) * std::log(square / (1 + variance));
            residuals.tail(2) = 1e-6 * coefficients.tail(2);
        }
    };
    Eigen::NumericalDiff<Residuals> problem(Residuals{fill, close ? 8 : 2});
    Eigen::LevenbergMarquardt<Eigen::NumericalDiff<Residuals>> search(problem);
    search.parameters.xtol = search.parameters.ftol = 1e-13;
    search.parameters.maxfev = 1000;
    Eigen::VectorXd coefficients = Eigen::VectorXd::Zero(terms);
    search.minimize(coefficients);
    setRates(coefficients);

    const double speed = momentsOf(steps).first / std::tgamma(1 + 1 / shape);
    for (int i = 0; i < count; ++i) {
        steps.onward[i] *= speed;
        steps.exit[i] *= speed;
    }
    return steps;
}

} // namespace

double relativeVariance(double shape) {
    return std::tgamma(1 + 2 / shape) / std::pow(std::tgamma(1 + 1 / shape), 2) - 1;
}

StaySteps smoothWeibullSteps(double shape, int count) {
    return fitted(shape, count, false);
}

StaySteps closeWeibullSteps(double shape, int mostSteps) {
    if (std::abs(shape - 1) < 1e-6) {
        return {{0}, {1}};
    }
    const int count =
        static_cast<int>(std::min<double>(std::max(std::ceil(6 / relativeVariance(shape)), 16.0), mostSteps));
    if (count * relativeVariance(shape) < 1.1) {
        // Equal steps are the most regular stay that so few can make.
        StaySteps equal{std::vector<double>(count, count / std::tgamma(1 + 1 / shape)), std::vector<double>(count)};
        std::swap(equal.onward.back(), equal.exit.back());
        return equal;
    }
    return fitted(shape, count, true);
}

} // namespace sojourn
