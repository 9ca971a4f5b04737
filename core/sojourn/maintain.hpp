#pragma once

// How often to inspect, and when to renew.
#include "core/maintain/inspection_plan.hpp"
