#pragma once

#include "core/base/numbers.hpp"
#include "core/records/histories/lifetimes.hpp"

namespace sojourn {

struct LifeParameter {
    /// "rate", "scale", "shape", "mu", "sigma", "a" or "b".
    std::string name;
    double estimate = undefined;
    /// A 95 % interval, from the observed information.
    double low = undefined;
    double high = undefined;
};

/// With its interval, from the variance of the logarithm.
LifeParameter fromLogarithm(std::string_view name, double logarithm, double variance);

struct LifeDistribution {
    Distribution distribution = Distribution::Exponential;
    std::vector<LifeParameter> parameters;
    /// False if the likelihood has no maximum; the figures are then undefined.
    bool determined = false;
    double logLikelihood = undefined;
    double aic = undefined;
    /// Between the logarithms of the two parameters (for the lognormal, mu itself).
    double correlation = 0;
    /// It has the hazard a·b·e^(b·t), which no model can hold, and `distribution` says nothing.
    bool gompertz = false;

    /// A Weibull life that is known exactly.
    static LifeDistribution weibull(double scale, double shape);
    [[nodiscard]] LifeFamily family() const;
    /// "Weibull", "gamma".
    [[nodiscard]] std::string name() const;
    [[nodiscard]] double hazard(double age) const;
    /// The standard error of a parameter's logarithm, or of mu itself.
    [[nodiscard]] double error(std::size_t parameter) const;
    /// With its parameters moved by two independent standard normal numbers, within the doubt of the fit.
    [[nodiscard]] LifeDistribution moved(double first, double second) const;

    [[nodiscard]] double survival(double age) const;
    /// The age by which this share has failed.
    [[nodiscard]] double quantile(double share) const;
    [[nodiscard]] double mean() const;
};

/// The Kaplan-Meier estimate just after an age at which something failed, with a 95 % interval.
struct SurvivalStep {
    double age = 0;
    double survival = 1;
    double low = 1;
    double high = 1;
};

struct LifetimeFit {
    /// Exponential, Weibull, gamma and lognormal, unless others were asked for.
    std::vector<LifeDistribution> fits;
    /// By AIC.
    std::size_t best = 0;
    std::vector<SurvivalStep> kaplanMeier;
    std::size_t failures = 0;
    std::size_t running = 0;
    std::size_t lateEntries = 0;
    double oldest = 0;
    TimeUnit unit = TimeUnit::Year;
    /// Those of the reading too.
    std::vector<std::string> warnings;
    /// With a known shape: the one-sided 95 % bound of the Weibull scale, which needs no failure.
    std::optional<double> scaleAtLeast;
    /// The failures that are only known to lie between two ages.
    std::size_t betweenLooks = 0;
    SharedList<UnitInService> inService;

    /// Null if it was not fitted, or is not determined.
    [[nodiscard]] const LifeDistribution* find(LifeFamily family) const;
    /// The best; or if nothing has failed, the Weibull life at its bound.
    [[nodiscard]] LifeDistribution toUse() const;
};

/// Maximum likelihood: a failure counts f(t) / S(entry), and an asset still running S(t) / S(entry).
/// Throws an Error if nothing failed.
LifetimeFit fitLifetimes(const Lifetimes& lifetimes, const Progress& progress = {});

/// With the families and the known shape of `choices`. A failure between the ages a and b counts S(a) − S(b).
LifetimeFit fitLifetimes(const Lifetimes& lifetimes, const MachineChoices& choices, const Progress& progress = {});

} // namespace sojourn
