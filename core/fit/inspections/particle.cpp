#include "core/fit/inspections/particle.hpp"

#include "core/fit/inspections/panel.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace sojourn {

WearOfAsset lawsOf(const LawFit& fit) {
    return [&fit](std::span<const double> asset) { return wearOf(fit, asset); };
}

namespace laws {

/// Each move runs its own race, and is taken when a·t^b has grown by a unit exponential; so the law
/// may change from one inspection to the next.
bool stepOn(Particle& particle, const WearLaw& wear, double now, double until, Random& random) {
    const double origin = wear.law == Law::Weibull ? particle.entered : needsAges(wear.law) ? 0 : now;
    Particle next{-1, until};
    for (std::size_t move = 0; move < wear.moves.size(); ++move) {
        if (wear.moves[move].from == particle.state) {
            const double growth = -std::log(random.uniform()) * std::exp(-wear.logA[move]);
            const double time = origin + std::pow(std::pow(now - origin, wear.b[move]) + growth, 1 / wear.b[move]);
            next = time < next.entered ? Particle{wear.moves[move].to, std::max(time, now)} : next;
        }
    }
    particle = next.state < 0 ? particle : next;
    return next.state >= 0;
}

Particle movedOn(Particle particle, const WearLaw& wear, double now, double until, Random& random) {
    while (stepOn(particle, wear, now, until, random)) {
        now = particle.entered;
    }
    return particle;
}

Particle foundIn(int state, double time, const WearLaw& wear, int tries, Random& random) {
    for (; wear.law == Law::Weibull && time > 0 && tries > 0; --tries) {
        if (const Particle particle = movedOn({}, wear, 0, time, random); particle.state == state) {
            return particle;
        }
    }
    return {state, state == 0 ? 0 : time * random.uniform()};
}

const WearLaw& LawAtInspection::operator()(std::size_t inspection) {
    bool changed = wear_.moves.empty();
    for (std::size_t i = 0; i < values_.size(); ++i) {
        const double value = histories_.covariates[i].values[inspection];
        changed = std::exchange(values_[i], value) != value || changed;
    }
    if (changed) {
        wear_ = wearOf_(values_);
    }
    return wear_;
}

std::vector<bool> exactStates(const Histories& histories, std::span<const std::string> names) {
    std::vector<bool> exact(histories.states.size());
    for (const std::string& name : names) {
        exact[gradeNamed(histories.states, name, "--exact")] = true;
    }
    return exact;
}

} // namespace laws
} // namespace sojourn
