#pragma once

#include "core/base/numbers.hpp"
#include "core/records/histories/lifetimes.hpp"

namespace sojourn {

struct LifeParameter {
    /// "rate", "scale", "shape", "mu" or "sigma".
    std::string name;
    double estimate = undefined;
    /// A 95 % interval, from the observed information.
    double low = undefined;
    double high = undefined;
};

struct LifeDistribution {
    Distribution distribution = Distribution::Exponential;
    std::vector<LifeParameter> parameters;
    /// False if the likelihood has no maximum; the figures are then undefined.
    bool determined = false;
    double logLikelihood = undefined;
    double aic = undefined;
    /// Between the logarithms of the two parameters (for the lognormal, mu itself).
    double correlation = 0;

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
    /// Exponential, Weibull, gamma and lognormal.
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
};

/// Maximum likelihood: a failure counts f(t) / S(entry), and an asset still running S(t) / S(entry).
/// Throws an Error if nothing failed.
LifetimeFit fitLifetimes(const Lifetimes& lifetimes, const Progress& progress = {});

} // namespace sojourn
