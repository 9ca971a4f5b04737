#include "core/base/text.hpp"
#include "core/chain/transient/survival_table.hpp"
#include "core/fit/lifetimes/lifetime_fit.hpp"
#include "core/numerics/confidence.hpp"
#include <boost/math/special_functions/erf.hpp>
#include <boost/math/special_functions/expint.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>
#include <numbers>

namespace sojourn {

namespace {

namespace policies = boost::math::policies;
using Quiet = policies::policy<policies::promote_double<false>, policies::domain_error<policies::ignore_error>,
                               policies::overflow_error<policies::ignore_error>,
                               policies::evaluation_error<policies::ignore_error>>;

Stay stayOf(const LifeDistribution& life) {
    const double first = life.parameters[0].estimate;
    return {life.distribution, life.distribution == Distribution::Exponential ? 1 / first : first,
            life.parameters.back().estimate};
}

} // namespace

double LifeDistribution::survival(double age) const {
    if (gompertz) {
        return std::exp(-parameters[0].estimate * std::expm1(parameters[1].estimate * age));
    }
    return determined ? staySurvival(stayOf(*this), age) : undefined;
}

double LifeDistribution::quantile(double share) const {
    const double first = parameters[0].estimate;
    const double second = parameters.back().estimate;
    if (gompertz) {
        return std::log1p(-std::log1p(-share) / first) / second;
    }
    switch (distribution) {
    case Distribution::Weibull: return first * std::pow(-std::log1p(-share), 1 / second);
    case Distribution::Gamma: return determined ? first * boost::math::gamma_p_inv(second, share, Quiet()) : undefined;
    case Distribution::Lognormal:
        return std::exp(first - second * std::numbers::sqrt2 * boost::math::erfc_inv(2 * share, Quiet()));
    default: return -std::log1p(-share) / first;
    }
}

double LifeDistribution::mean() const {
    if (gompertz) {
        const double a = parameters[0].estimate;
        return (a < 500 ? std::exp(a) * boost::math::expint(1, a, Quiet()) : 1 / (a + 1)) / parameters[1].estimate;
    }
    return stayOf(*this).mean();
}

LifeParameter fromLogarithm(std::string_view name, double logarithm, double variance) {
    const double margin = z95 * std::sqrt(variance);
    return {std::string(name), std::exp(logarithm), std::exp(logarithm - margin), std::exp(logarithm + margin)};
}

LifeDistribution LifeDistribution::weibull(double scale, double shape) {
    return {Distribution::Weibull, {{"scale", scale, scale, scale}, {"shape", shape, shape, shape}}, true};
}

LifeFamily LifeDistribution::family() const {
    return gompertz ? LifeFamily::Gompertz : parseKeyword<LifeFamily>(keyword(distribution), "distribution", {});
}

std::string LifeDistribution::name() const {
    const std::string word(keyword(family()));
    return gompertz || distribution == Distribution::Weibull ? capitalised(word) : word;
}

double LifeDistribution::hazard(double age) const {
    constexpr double step = 1e-3;
    return std::log(survival(age * (1 - step)) / survival(age * (1 + step))) / (2 * step * age);
}

double LifeDistribution::error(std::size_t parameter) const {
    const LifeParameter& own = parameters[parameter];
    return (own.name == "mu" ? own.high - own.low : std::log(own.high / own.low)) / (2 * z95);
}

LifeDistribution LifeDistribution::moved(double first, double second) const {
    LifeDistribution other = *this;
    const std::array moves{first,
                           correlation * first + std::sqrt(std::max(0.0, 1 - correlation * correlation)) * second};
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        double& value = other.parameters[i].estimate;
        const double move = moves.at(i) * error(i);
        value = parameters[i].name == "mu" ? value + move : value * std::exp(move);
    }
    return other;
}

} // namespace sojourn
