#pragma once

#include "core/answer/wording.hpp"
#include "core/chain/life/life.hpp"
#include "core/chain/life/prediction.hpp"

namespace sojourn {

/// About `count` even times from 0 to `until`; in discrete time, whole steps.
std::vector<double> evenTimes(double until, bool discrete, int count = 201);

/// A round time by which nearly all the failures that will come have come; 0 if none will.
double lifeHorizon(Life& life);

/// An empty plot of the chance of no failure up to a time.
Plot survivalPlot(const Wording& wording, double until);
/// Marks the times by which a tenth, half and nine tenths have failed.
void markQuantiles(Plot& plot, const RemainingLife& life);
Series survivalSeries(Life& life, std::span<const double> times, bool discrete, std::string name, int colour);

} // namespace sojourn
