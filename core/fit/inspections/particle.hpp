#pragma once

#include "core/base/random.hpp"
#include "core/fit/inspections/law_fit.hpp"

#include <functional>

namespace sojourn {

/// Gives the law for an asset with these values of the covariates.
using WearOfAsset = std::function<WearLaw(std::span<const double>)>;

/// Keeps a reference to the fit.
WearOfAsset lawsOf(const LawFit& fit);

namespace laws {

/// A simulated asset.
struct Particle {
    int state = 0;
    double entered = 0;
};

/// Moves on to the next entry after `now`, if there is one by `until`.
bool stepOn(Particle& particle, const WearLaw& wear, double now, double until, Random& random);
Particle movedOn(Particle particle, const WearLaw& wear, double now, double until, Random& random);
/// An asset found in a state at a time. Only the Weibull law needs to know since when, and draws it from new.
Particle foundIn(int state, double time, const WearLaw& wear, int tries, Random& random);

/// The law at each inspection, worked out again only when the covariates change.
class LawAtInspection {
public:
    LawAtInspection(const Histories& histories, WearOfAsset wearOf)
        : histories_(histories), wearOf_(std::move(wearOf)) {}

    const WearLaw& operator()(std::size_t inspection);

private:
    const Histories& histories_;
    WearOfAsset wearOf_;
    std::vector<double> values_ = std::vector<double>(histories_.covariates.size());
    WearLaw wear_;
};

/// For each state of the scale, whether it is one of those whose entry is known to the moment.
std::vector<bool> exactStates(const Histories& histories, std::span<const std::string> names);

} // namespace laws
} // namespace sojourn
