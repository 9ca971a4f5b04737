#pragma once

#include "core/answer/answer.hpp"
#include "core/fit/log/log_fit.hpp"

namespace sojourn {

/// Mean stays and branch shares, with the stays drawn against the exponential.
Answer fitAnswer(const LogFit& fit);
} // namespace sojourn
