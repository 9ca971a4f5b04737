#pragma once

#include "core/fit/inspections/inspection_laws.hpp"

/// Each call makes a LifeSampler, which new code keeps instead.
namespace sojourn::laws {

/// Moves on to the next entry after `now`, if there is one by `until`.
bool stepOn(Particle& particle, const WearLaw& wear, double now, double until, Random& random);
Particle movedOn(Particle particle, const WearLaw& wear, double now, double until, Random& random);
Particle foundIn(int state, double time, const WearLaw& wear, int tries, Random& random);

} // namespace sojourn::laws
