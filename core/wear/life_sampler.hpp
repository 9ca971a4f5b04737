#pragma once

#include "core/chain/simulate/walker.hpp"
#include "core/wear/wear_law.hpp"

namespace sojourn {

namespace laws {

/// A simulated asset: its grade, and the age at which it entered that.
struct Particle {
    int state = 0;
    double entered = 0;
};

} // namespace laws

/// Draws the lives of assets under one law of wear, with the Walker that draws the histories of every model.
/// Another sampler may take over at any age, as when a covariate changes. Threads may share one.
class LifeSampler {
public:
    explicit LifeSampler(const WearLaw& wear);
    LifeSampler(const LifeSampler&) = delete;
    LifeSampler& operator=(const LifeSampler&) = delete;

    /// Moves on to the next entry after the age `now`, if there is one by `until`.
    bool step(laws::Particle& particle, double now, double until, Random& random) const;
    [[nodiscard]] laws::Particle movedOn(laws::Particle particle, double now, double until, Random& random) const;
    /// An asset found in a grade at an age. Where the law needs to know since when, that is drawn from new, by
    /// rejection; if so many tries all miss the grade, it is uniform over the asset's life.
    [[nodiscard]] laws::Particle foundIn(int grade, double age, int tries, Random& random) const;

private:
    bool semiMarkov_;
    /// The chain's unit of time is about one stay, since a rate's coefficient can be out of range in a small unit.
    double unit_;
    Chain chain_;
    Walker walker_{chain_};
};

} // namespace sojourn
