#pragma once

// Files of inspections, lifetimes, measurements and statuses.
#include "core/records/guess/guess.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/records/histories/lifetimes.hpp"
#include "core/records/histories/measurements.hpp"
#include "core/records/histories/register.hpp"
#include "core/records/histories/status_log.hpp"
