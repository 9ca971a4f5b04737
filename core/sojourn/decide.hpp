#pragma once

// Sweeps, the best values of parameters, the best policy, and bands from uncertain inputs.
#include "core/decide/policy/best_policy.hpp"
#include "core/decide/search/optimise.hpp"
#include "core/decide/search/sweep.hpp"
#include "core/decide/uncertainty/drawn_figures.hpp"
