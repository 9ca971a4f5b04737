#pragma once

#include "core/answer/answer.hpp"
#include "core/fit/lifetimes/lifetime_fit.hpp"

namespace sojourn {

/// The best distribution with its B10 and median life, and all four over the Kaplan-Meier curve.
Answer fitAnswer(const LifetimeFit& fit);
} // namespace sojourn
