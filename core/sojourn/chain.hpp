#pragma once

// A model in numbers: its long run, its course over time, and simulation.
#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/life/prediction.hpp"
#include "core/chain/simulate/simulation.hpp"
#include "core/chain/steady/solution.hpp"
