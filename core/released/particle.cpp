#include "core/released/particle.hpp"

namespace sojourn::laws {

bool stepOn(Particle& particle, const WearLaw& wear, double now, double until, Random& random) {
    return LifeSampler(wear).step(particle, now, until, random);
}

Particle movedOn(Particle particle, const WearLaw& wear, double now, double until, Random& random) {
    return LifeSampler(wear).movedOn(particle, now, until, random);
}

Particle foundIn(int state, double time, const WearLaw& wear, int tries, Random& random) {
    return LifeSampler(wear).foundIn(state, time, tries, random);
}

} // namespace sojourn::laws
