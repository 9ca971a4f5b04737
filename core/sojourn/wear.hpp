#pragma once

// How assets wear, under any law.
#include "core/wear/deterioration.hpp"
#include "core/wear/law_traits.hpp"
