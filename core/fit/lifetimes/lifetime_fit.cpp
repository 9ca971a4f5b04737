#include "core/fit/lifetimes/lifetime_fit.hpp"

#include "core/base/error.hpp"
#include "core/base/text.hpp"
#include "core/fit/lifetimes/life_likelihood.hpp"
#include "core/numerics/box_search.hpp"
#include "core/numerics/confidence.hpp"
#include <algorithm>
#include <boost/math/special_functions/gamma.hpp>
#include <boost/math/tools/minima.hpp>
#include <cmath>
#include <fmt/core.h>

namespace sojourn {

namespace {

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

LifeDistribution unfitted(LifeFamily family) {
    if (family == LifeFamily::Gompertz) {
        return {.distribution = Distribution::Weibull, .parameters = {{"a"}, {"b"}}, .gompertz = true};
    }
    const auto distribution = parseKeyword<Distribution>(keyword(family), "distribution", {});
    const auto names = numberNames(distribution);
    return {distribution, {{std::string(names[0])}, {std::string(names[1])}}};
}

/// From the point and covariance of LifeLikelihood to the family's own parameters.
void setParameters(LifeDistribution& fit, std::span<const double> point, const Covariance& of) {
    // The logarithm of each parameter, and its slopes along the point's two coordinates.
    std::array<std::array<double, 3>, 2> forms{{{point[0], 1, 0}, {point[1], 0, 1}}};
    if (fit.gompertz) {
        const double shape = std::exp(point[1]);
        forms = {{{-logExpm1(shape), 0, shape / std::expm1(-shape)}, {point[1] - point[0], -1, 1}}};
    } else if (fit.distribution == Distribution::Gamma) {
        forms[0] = {point[0] - point[1], 1, -1}; // The scale is the mean over the shape.
    }
    const auto covariance = [&](const std::array<double, 3>& a, const std::array<double, 3>& b) {
        return a[1] * b[1] * of.life + a[2] * b[2] * of.shape + (a[1] * b[2] + a[2] * b[1]) * of.both;
    };
    for (std::size_t i = 0; i < 2; ++i) {
        fit.parameters[i] = fromLogarithm(fit.parameters[i].name, forms.at(i)[0], covariance(forms.at(i), forms.at(i)));
    }
    fit.correlation =
        covariance(forms[0], forms[1]) / std::sqrt(covariance(forms[0], forms[0]) * covariance(forms[1], forms[1]));
    if (fit.distribution == Distribution::Lognormal) {
        const double margin = z95 * std::sqrt(of.life);
        fit.parameters[0] = {"mu", point[0], point[0] - margin, point[0] + margin};
    }
}

/// The search runs on `coarse`, and Newton's method finishes on `fine`.
LifeDistribution fitDistribution(LifeFamily family, const LifeLikelihood& fine, const LifeLikelihood& coarse,
                                 double meanLife, const Progress& progress) {
    constexpr double widestLogShape = 12;
    LifeDistribution fit = unfitted(family);
    const auto over = [&](const LifeLikelihood& likelihood, std::span<const double> point) {
        progress.check();
        return likelihood.at(family, point);
    };
    std::vector<double> point{std::log(meanLife), 0};
    const BoxSearch box{{point[0] - 40, -widestLogShape}, {point[0] + 40, widestLogShape}, 0.5, 1e-8};
    for (int restart = 0; restart < 2; ++restart) {
        box.minimise(point, [&](std::span<const double> at) { return -over(coarse, at); });
    }
    // The likelihood is as narrow in the typical life as the distribution is.
    const double width = fit.gompertz ? 1 / (1 + std::exp(point[1]))
                                      : std::exp(point[1] * (family == LifeFamily::Lognormal ? 1
                                                             : family == LifeFamily::Gamma   ? -0.5
                                                                                             : -1));
    const auto covariance = polish(
        point,
        [&](double life, double shape) {
            return over(fine, std::array{life, shape});
        },
        2e-4 * width);
    if (!covariance || std::abs(point[1]) > widestLogShape - 0.1 || covariance->shape > 100 ||
        (fit.gompertz && point[1] > 6)) {
        return fit;
    }
    fit.determined = true;
    fit.logLikelihood = over(fine, point);
    fit.aic = 4 - 2 * fit.logLikelihood;
    setParameters(fit, point, *covariance);
    return fit;
}

/// The cumulative hazard that the units have borne under a Weibull life of this shape, with the oldest age as its
/// scale.
double exposureOf(const std::vector<ObservedLife>& lives, double shape, double oldest) {
    const auto hazard = [&](double age) { return shape == 1 ? age / oldest : std::pow(age / oldest, shape); };
    double sum = 0;
    for (const ObservedLife& life : lives) {
        sum += life.count * (hazard(life.time) - hazard(life.entry));
    }
    return sum;
}

/// In closed form, unless some failures are between looks. The exponential has the shape 1.
LifeDistribution fitScale(LifeFamily family, double shape, const std::vector<ObservedLife>& lives,
                          const LifetimeFit& of, const LifeLikelihood& likelihood) {
    const auto failures = static_cast<double>(of.failures);
    const auto loss = [&](double logScale) {
        return -likelihood.at(LifeFamily::Weibull, std::array{logScale, std::log(shape)});
    };
    double logScale = std::log(of.oldest) + std::log(exposureOf(lives, shape, of.oldest) / failures) / shape;
    double variance = 1 / (failures * shape * shape);
    if (of.betweenLooks > 0) {
        logScale = boost::math::tools::brent_find_minima(loss, logScale - 12 / shape, logScale + 1 / shape, 26).first;
        const double step = 1e-3 / shape;
        variance = step * step / (loss(logScale + step) - 2 * loss(logScale) + loss(logScale - step));
    }
    LifeDistribution fit = LifeDistribution::weibull(undefined, shape);
    fit.determined = variance > 0 && variance * shape * shape < 100;
    if (!fit.determined) {
        logScale = undefined;
    }
    fit.parameters[0] = fromLogarithm("scale", logScale, variance);
    if (family == LifeFamily::Exponential) {
        fit = {Distribution::Exponential, {fromLogarithm("rate", -logScale, variance)}, fit.determined};
    }
    fit.logLikelihood = fit.determined ? -loss(logScale) : undefined;
    fit.aic = 2 - 2 * fit.logLikelihood;
    return fit;
}

/// A failure at age 0 came sooner than the records can tell: within one unit if ages are whole, or else within half the
/// least age.
void placeFailuresAtZero(std::vector<ObservedLife>& lives, LifetimeFit& fit) {
    double least = infinity;
    bool whole = true;
    for (const ObservedLife& life : lives) {
        least = life.time > 0 ? std::min(least, life.time) : least;
        whole = whole && life.time == std::floor(life.time);
    }
    std::size_t count = 0;
    for (ObservedLife& life : lives) {
        if (life.time == 0) {
            life = {whole ? 1 : least / 2, 0, true, life.count, 0};
            count += static_cast<std::size_t>(life.count);
        }
    }
    if (count > 0) {
        fit.warnings.push_back(fmt::format("{} at age 0 and taken to come within {}. Units that were dead on arrival "
                                           "pull the shape down and hide wear-out.",
                                           counted(count, "failure is", "failures are"),
                                           formatTime(whole ? 1 : least / 2, fit.unit)));
    }
}

void warnOfLittleEvidence(LifetimeFit& fit) {
    std::vector<std::string> open;
    for (const LifeDistribution& one : fit.fits) {
        open.insert(open.end(), one.determined ? 0 : 1, std::string(keyword(one.family())));
    }
    if (open.size() == fit.fits.size()) {
        throw Error({}, fmt::format("These records cannot determine the {} distribution.", listed(open, "or")),
                    fmt::format("Add failures at other ages, or give a known shape{}.", optionHint("--shape")));
    }
    if (!open.empty()) {
        fit.warnings.push_back(fmt::format(
            "These records cannot determine the {} distribution. It needs more failures, at different ages.",
            listed(open, "or")));
    }
    if (fit.failures < 10 && fit.fits.size() > 1) {
        fit.warnings.push_back(fmt::format("With only {}, the choice between distributions is weak.",
                                           counted(fit.failures, "failure", "failures")));
    }
}

std::vector<LifeFamily> familiesOf(const MachineChoices& choices) {
    using enum LifeFamily;
    std::vector<LifeFamily> families;
    for (const LifeFamily family : {Exponential, Weibull, Gamma, Lognormal, Gompertz}) {
        const bool usual = choices.families.empty() && !choices.shape && family != Gompertz;
        if (usual || std::ranges::count(choices.families, family) > 0 || (choices.shape && family == Weibull)) {
            families.push_back(family);
        }
    }
    return families;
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

} // namespace

const LifeDistribution* LifetimeFit::find(LifeFamily family) const {
    const auto found = std::ranges::find(fits, family, &LifeDistribution::family);
    return found != fits.end() && found->determined ? &*found : nullptr;
}

LifeDistribution LifetimeFit::toUse() const {
    return failures == 0 && scaleAtLeast
               ? LifeDistribution::weibull(*scaleAtLeast, fits[best].parameters.back().estimate)
               : fits[best];
}

LifetimeFit fitLifetimes(const Lifetimes& lifetimes, const Progress& progress) {
    return fitLifetimes(lifetimes, MachineChoices(), progress);
}

LifetimeFit fitLifetimes(const Lifetimes& lifetimes, const MachineChoices& choices, const Progress& progress) {
    if (choices.shape && !(*choices.shape >= 0.1 && *choices.shape <= 50)) {
        throw Error(Place::option("--shape"), "A Weibull shape lies between 0.1 and 50.", "Give one such as 2.");
    }
    LifetimeFit fit{.unit = lifetimes.unit, .warnings = lifetimes.notes.warnings, .inService = lifetimes.inService};
    std::vector<ObservedLife> moved;
    if (std::ranges::count(lifetimes.lives, 0.0, &ObservedLife::time) > 0) {
        moved = lifetimes.lives;
        placeFailuresAtZero(moved, fit);
    }
    const std::vector<ObservedLife>& lives = moved.empty() ? lifetimes.lives : moved;
    for (const ObservedLife& life : lives) {
        const auto count = static_cast<std::size_t>(life.count);
        (life.failed ? fit.failures : fit.running) += count;
        fit.lateEntries += life.entry > 0 ? count : 0;
        fit.betweenLooks += life.isBetweenLooks() ? count : 0;
        fit.oldest = std::max(fit.oldest, life.time);
    }
    const double exposure = fit.oldest * exposureOf(lives, 1, fit.oldest);
    if (!(exposure > 0) || !std::isfinite(exposure)) {
        throw Error({}, "The assets' times under observation do not add up to a usable total.",
                    "Check the columns: the event is 1 for a failure, and the entry comes before the time.");
    }
    const auto failures = static_cast<double>(fit.failures);
    if (choices.shape) {
        // Nelson (1985), Journal of Quality Technology 17. A failure between looks counts at the earlier one.
        std::vector<ObservedLife> earliest = lives;
        std::ranges::for_each(earliest, [](ObservedLife& life) { life.time = std::min(life.time, life.after); });
        fit.scaleAtLeast = fit.oldest * std::pow(exposureOf(earliest, *choices.shape, fit.oldest) /
                                                     boost::math::gamma_p_inv(failures + 1, 0.95),
                                                 1 / *choices.shape);
    }
    if (fit.failures == 0) {
        if (!choices.shape) {
            throw Error({}, "No asset has failed, so no lifetime can be estimated.",
                        fmt::format("Check that the event is 1 for a failure. If none has failed, a known Weibull "
                                    "shape{}, given where the life is fitted, still gives a lower bound.",
                                    optionHint("--shape")));
        }
        fit.fits = {LifeDistribution::weibull(undefined, *choices.shape)};
        fit.fits.front().determined = false;
        return fit;
    }
    std::vector<AtAge> ages = tally(lives, true);
    fit.kaplanMeier = kaplanMeier(ages, static_cast<double>(fit.failures + fit.running - fit.lateEntries));
    const LifeLikelihood all(lives, fit.betweenLooks > 0 ? tally(lives, false) : std::move(ages));
    const LifeLikelihood fine = all.inBins(5000);
    const LifeLikelihood coarse = all.inBins(250);
    const std::vector<LifeFamily> families = familiesOf(choices);
    for (const LifeFamily family : families) {
        progress.report(static_cast<double>(fit.fits.size()) / static_cast<double>(families.size()));
        fit.fits.push_back(family == LifeFamily::Exponential ? fitScale(family, 1, lives, fit, fine)
                           : family == LifeFamily::Weibull && choices.shape
                               ? fitScale(family, *choices.shape, lives, fit, fine)
                               : fitDistribution(family, fine, coarse, exposure / failures, progress));
        if (!fit.fits[fit.best].determined || fit.fits.back().aic < fit.fits[fit.best].aic) {
            fit.best = fit.fits.size() - 1;
        }
    }
    warnOfLittleEvidence(fit);
    return fit;
}

} // namespace sojourn
