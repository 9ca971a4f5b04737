#pragma once

#include "core/fit/lifetimes/lifetime_fit.hpp"
#include "core/present/answer.hpp"

namespace sojourn {

/// The best distribution with its B10 and median life, and all four over the Kaplan-Meier curve.
Answer fitAnswer(const LifetimeFit& fit);
} // namespace sojourn
