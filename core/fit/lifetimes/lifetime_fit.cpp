#include "core/fit/lifetimes/lifetime_fit.hpp"

#include "core/base/text.hpp"
#include "core/chain/transient/survival_table.hpp"
#include "core/numerics/box_search.hpp"
#include "core/numerics/confidence.hpp"
#include "core/numerics/gamma.hpp"

#include <boost/math/special_functions/erf.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace sojourn {
namespace {

namespace policies = boost::math::policies;
using Quiet = policies::policy<policies::promote_double<false>, policies::domain_error<policies::ignore_error>,
                               policies::overflow_error<policies::ignore_error>,
                               policies::evaluation_error<policies::ignore_error>>;

constexpr double logRootTwoPi = 0.9189385332046727;

/// A two-parameter distribution by the logarithms of a typical life (the Weibull scale, the gamma
/// mean or the lognormal median) and of its shape or sigma. These are nearly uncorrelated.
class LogForm {
public:
    LogForm(Distribution distribution, std::span<const double> point)
        : distribution_(distribution), logLife_(point[0]), logShape_(point[1]), shape_(std::exp(point[1])),
          logGamma_(distribution == Distribution::Gamma ? boost::math::lgamma(shape_, Quiet()) : 0) {}

    [[nodiscard]] double logDensity(double logAge) const {
        const double u = logAge - logLife_;
        switch (distribution_) {
        case Distribution::Weibull: return logShape_ + shape_ * u - std::exp(shape_ * u) - logAge;
        case Distribution::Gamma: return shape_ * (logShape_ + u - std::exp(u)) - logGamma_ - logAge;
        default: return -0.5 * u * u / (shape_ * shape_) - logShape_ - logRootTwoPi - logAge;
        }
    }

    /// Where survival underflows, the first terms of its asymptotic series serve.
    [[nodiscard]] double logSurvival(double logAge) const {
        const double u = logAge - logLife_;
        if (distribution_ == Distribution::Weibull) {
            return -std::exp(shape_ * u);
        }
        if (distribution_ == Distribution::Gamma) {
            const double x = shape_ * std::exp(u);
            const double tail = gammaSurvival(shape_, x);
            return tail > 1e-290 ? std::log(tail) : shape_ * std::log(x) - x - logGamma_ - std::log(x - shape_ + 1);
        }
        const double z = u / shape_;
        return z < 36 ? std::log(0.5 * std::erfc(z / std::numbers::sqrt2))
                      : -0.5 * z * z - logRootTwoPi - std::log(z + 1 / z);
    }

private:
    Distribution distribution_;
    double logLife_;
    double logShape_;
    double shape_;
    double logGamma_;
};

/// What happens at one age. The likelihood is the product of f^failures · S^(running − entries) over the ages.
struct AtAge {
    double age = 0;
    double logAge = 0;
    double failures = 0;
    double running = 0;
    double entries = 0;
};

/// By age, from every `stride`-th life.
std::vector<AtAge> tally(const std::vector<ObservedLife>& lives, std::size_t stride) {
    std::vector<AtAge> events;
    for (std::size_t i = 0; i < lives.size(); i += stride) {
        const ObservedLife& life = lives[i];
        events.push_back({life.time, 0, life.failed ? 1.0 : 0.0, life.failed ? 0.0 : 1.0, 0});
        if (life.entry > 0) {
            events.push_back({.age = life.entry, .entries = 1});
        }
    }
    std::sort(events.begin(), events.end(), [](const AtAge& a, const AtAge& b) { return a.age < b.age; });
    std::vector<AtAge> ages;
    for (const AtAge& event : events) {
        if (ages.empty() || ages.back().age != event.age) {
            ages.push_back({event.age, std::log(event.age)});
        }
        ages.back().failures += event.failures;
        ages.back().running += event.running;
        ages.back().entries += event.entries;
    }
    return ages;
}

double logLikelihood(const std::vector<AtAge>& ages, const LogForm& form) {
    double sum = 0;
    for (const AtAge& at : ages) {
        sum += at.failures > 0 ? at.failures * form.logDensity(at.logAge) : 0;
        sum += at.running != at.entries ? (at.running - at.entries) * form.logSurvival(at.logAge) : 0;
    }
    return std::isfinite(sum) ? sum : -infinity;
}

struct Covariance {
    double life = undefined;
    double shape = undefined;
    double both = undefined;
};

/// Newton's method with central differences. It gives the inverse of the observed information once the gain
/// left is negligible, and nothing if the point is not near a maximum.
std::optional<Covariance> polish(std::vector<double>& point, const std::function<double(double, double)>& at,
                                 double lifeStep) {
    constexpr double shapeStep = 2e-4;
    for (int iteration = 0; iteration < 30; ++iteration) {
        const auto near = [&](int i, int j) { return at(point[0] + i * lifeStep, point[1] + j * shapeStep); };
        const double here = near(0, 0);
        const std::array<double, 4> side{near(1, 0), near(-1, 0), near(0, 1), near(0, -1)};
        const double a = (2 * here - side[0] - side[1]) / (lifeStep * lifeStep);
        const double d = (2 * here - side[2] - side[3]) / (shapeStep * shapeStep);
        const double b = (near(1, -1) + near(-1, 1) - near(1, 1) - near(-1, -1)) / (4 * lifeStep * shapeStep);
        const double determinant = a * d - b * b;
        if (!(a > 0 && determinant > 1e-6 * a * d)) {
            return std::nullopt;
        }
        const Covariance inverse{d / determinant, a / determinant, -b / determinant};
        const std::array slope{(side[0] - side[1]) / (2 * lifeStep), (side[2] - side[3]) / (2 * shapeStep)};
        const std::array move{inverse.life * slope[0] + inverse.both * slope[1],
                              inverse.both * slope[0] + inverse.shape * slope[1]};
        if (move[0] * slope[0] + move[1] * slope[1] < 1e-9 + 1e-13 * std::abs(here)) {
            return inverse;
        }
        double length = std::min(1.0, 1 / std::max(std::abs(move[0]), std::abs(move[1])));
        while (length > 1e-3 && !(at(point[0] + length * move[0], point[1] + length * move[1]) >= here)) {
            length /= 2;
        }
        point = {point[0] + length * move[0], point[1] + length * move[1]};
    }
    return std::nullopt;
}

LifeParameter fromLogarithm(std::string_view name, double logarithm, double variance) {
    const double margin = z95 * std::sqrt(variance);
    return {std::string(name), std::exp(logarithm), std::exp(logarithm - margin), std::exp(logarithm + margin)};
}

/// The search runs on a sample of the lives, and Newton's method finishes on them all.
LifeDistribution fitDistribution(Distribution distribution, const std::vector<AtAge>& ages,
                                 const std::vector<AtAge>& sample, double meanLife, const Progress& progress) {
    constexpr double widestLogShape = 12;
    const auto names = numberNames(distribution);
    LifeDistribution fit{distribution, {{std::string(names[0])}, {std::string(names[1])}}};
    const auto over = [&](const std::vector<AtAge>& some, std::span<const double> point) {
        progress.check();
        return logLikelihood(some, LogForm(distribution, point));
    };
    std::vector<double> point{std::log(meanLife), 0};
    const BoxSearch box{{point[0] - 40, -widestLogShape}, {point[0] + 40, widestLogShape}, 0.5, 1e-8};
    for (int restart = 0; restart < 2; ++restart) {
        box.minimise(point, [&](std::span<const double> at) { return -over(sample, at); });
    }
    // The likelihood is as narrow in the typical life as the distribution is.
    const double width = std::exp(point[1] * (distribution == Distribution::Lognormal ? 1
                                              : distribution == Distribution::Gamma   ? -0.5
                                                                                      : -1));
    const auto covariance = polish(
        point,
        [&](double life, double shape) {
            return over(ages, std::array{life, shape});
        },
        2e-4 * width);
    if (!covariance || std::abs(point[1]) > widestLogShape - 0.1 || covariance->shape > 100) {
        return fit;
    }
    fit.determined = true;
    fit.logLikelihood = over(ages, point);
    fit.aic = 4 - 2 * fit.logLikelihood;
    fit.parameters[1] = fromLogarithm(names[1], point[1], covariance->shape);
    fit.correlation = covariance->both / std::sqrt(covariance->life * covariance->shape);
    if (distribution == Distribution::Lognormal) {
        const double margin = z95 * std::sqrt(covariance->life);
        fit.parameters[0] = {"mu", point[0], point[0] - margin, point[0] + margin};
    } else if (distribution == Distribution::Gamma) {
        // The scale is the mean over the shape.
        const double variance = covariance->life + covariance->shape - 2 * covariance->both;
        fit.parameters[0] = fromLogarithm("scale", point[0] - point[1], variance);
        fit.correlation = (covariance->both - covariance->shape) / std::sqrt(variance * covariance->shape);
    } else {
        fit.parameters[0] = fromLogarithm("scale", point[0], covariance->life);
    }
    return fit;
}

/// An asset is at risk after its entry. The interval is Greenwood's, on the scale of log(−log S).
std::vector<SurvivalStep> kaplanMeier(const std::vector<AtAge>& ages, double fromNew) {
    std::vector<SurvivalStep> steps;
    double atRisk = fromNew;
    double survival = 1;
    double variance = 0;
    for (const AtAge& at : ages) {
        if (at.failures > 0 && survival > 0) {
            const double exposed = std::max(atRisk, at.failures);
            survival *= 1 - at.failures / exposed;
            variance += at.failures / (exposed * (exposed - at.failures));
            const double power = survival > 0 ? std::exp(z95 * std::sqrt(variance) / -std::log(survival)) : 1;
            steps.push_back({at.age, survival, std::pow(survival, power), std::pow(survival, 1 / power)});
        }
        atRisk += at.entries - at.failures - at.running;
    }
    return steps;
}

Stay stayOf(const LifeDistribution& life) {
    const double first = life.parameters[0].estimate;
    return {life.distribution, life.distribution == Distribution::Exponential ? 1 / first : first,
            life.parameters.back().estimate};
}

} // namespace

double LifeDistribution::survival(double age) const {
    return determined ? staySurvival(stayOf(*this), age) : undefined;
}

double LifeDistribution::quantile(double share) const {
    const double first = parameters[0].estimate;
    const double second = parameters.back().estimate;
    switch (distribution) {
    case Distribution::Weibull: return first * std::pow(-std::log1p(-share), 1 / second);
    case Distribution::Gamma: return determined ? first * boost::math::gamma_p_inv(second, share, Quiet()) : undefined;
    case Distribution::Lognormal:
        return std::exp(first - second * std::numbers::sqrt2 * boost::math::erfc_inv(2 * share, Quiet()));
    default: return -std::log1p(-share) / first;
    }
}

double LifeDistribution::mean() const {
    return stayOf(*this).mean();
}

LifetimeFit fitLifetimes(const Lifetimes& lifetimes, const Progress& progress) {
    LifetimeFit fit{.unit = lifetimes.unit, .warnings = lifetimes.notes.warnings};
    double exposure = 0;
    for (const ObservedLife& life : lifetimes.lives) {
        ++(life.failed ? fit.failures : fit.running);
        fit.lateEntries += life.entry > 0 ? 1 : 0;
        fit.oldest = std::max(fit.oldest, life.time);
        exposure += life.time - life.entry;
    }
    if (fit.failures == 0 || !(exposure > 0) || !std::isfinite(exposure)) {
        throw Error({},
                    fit.failures == 0 ? "No asset has failed, so no lifetime can be estimated."
                                      : "The assets' times under observation do not add up to a usable total.",
                    "Check the columns: the event is 1 for a failure, and the entry comes before the time.");
    }
    const auto failures = static_cast<double>(fit.failures);
    const double logRate = std::log(failures / exposure);
    const double best = failures * (logRate - 1);
    fit.fits = {{Distribution::Exponential, {fromLogarithm("rate", logRate, 1 / failures)}, true, best, 2 - 2 * best}};
    const std::vector<AtAge> ages = tally(lifetimes.lives, 1);
    const std::size_t stride = std::min(ages.size() / 5000, fit.failures / 500) + 1;
    const std::vector<AtAge> sample = tally(lifetimes.lives, stride);
    std::vector<std::string> open;
    for (const Distribution distribution : {Distribution::Weibull, Distribution::Gamma, Distribution::Lognormal}) {
        progress.report(static_cast<double>(fit.fits.size()) / 4);
        fit.fits.push_back(fitDistribution(distribution, ages, sample, exposure / failures, progress));
        if (!fit.fits.back().determined) {
            open.emplace_back(keyword(distribution));
        } else if (fit.fits.back().aic < fit.fits[fit.best].aic) {
            fit.best = fit.fits.size() - 1;
        }
    }
    fit.kaplanMeier = kaplanMeier(ages, static_cast<double>(lifetimes.lives.size() - fit.lateEntries));
    if (!open.empty()) {
        fit.warnings.push_back(
            fmt::format("These records cannot determine the {} distribution. It needs more failures, "
                        "at different ages.",
                        listed(open, "or")));
    }
    if (fit.failures < 10) {
        fit.warnings.push_back(fmt::format("With only {}, the choice between distributions is weak.",
                                           counted(fit.failures, "failure", "failures")));
    }
    return fit;
}

} // namespace sojourn
