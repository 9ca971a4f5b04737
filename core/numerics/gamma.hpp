#pragma once

namespace sojourn {

/// Q(a, x) = Γ(a, x) / Γ(a): the chance that a gamma variable of this shape and scale 1 exceeds x.
/// The shape is above 0. Throws a numerical Error if the value cannot be worked out.
double gammaSurvival(double shape, double x);

} // namespace sojourn
