#pragma once

// Many assets: which come first, and what a budget buys.
#include "core/network/fleet_model.hpp"
#include "core/network/ranking.hpp"
