#pragma once

#include "core/records/histories/lifetimes.hpp"
#include <span>

namespace sojourn {

/// What happens at one age. The likelihood is the product of f^failures · S^(running − entries) over the ages.
struct AtAge {
    double age = 0;
    double logAge = 0;
    double failures = 0;
    double running = 0;
    double entries = 0;
};

/// By age. A failure between two looks stands at the look that found it, or is left out.
std::vector<AtAge> tally(const std::vector<ObservedLife>& lives, bool withThoseBetweenLooks);

/// The log-likelihood of lives under a distribution of two parameters. Those are the logarithms of a typical life (the
/// Weibull scale, the gamma mean, the lognormal median, or the age at which the Gompertz cumulative hazard is 1) and of
/// its shape or sigma (for Gompertz, b times that life). They are nearly uncorrelated.
class LifeLikelihood {
public:
    /// `ages` is their tally without those between looks.
    LifeLikelihood(const std::vector<ObservedLife>& lives, std::vector<AtAge> ages);

    /// If there are over twice as many ages as `bins`, those in each bin of the logarithm give way to two with the same
    /// mean and variance. The error is of the third order in a bin's width.
    [[nodiscard]] LifeLikelihood inBins(std::size_t bins) const;
    [[nodiscard]] double at(LifeFamily family, std::span<const double> point) const;

private:
    struct Between {
        double logFrom = 0;
        double logTo = 0;
        double count = 0;
    };

    LifeLikelihood() = default;

    std::vector<AtAge> ages_;
    std::vector<Between> between_;
};

/// log(e^x − 1), without overflow.
double logExpm1(double x);

} // namespace sojourn
