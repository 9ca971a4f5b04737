#pragma once

#include <vector>

namespace sojourn {

/// A stay as a short chain of hidden steps, each left at a constant rate: a Coxian distribution (Cox 1955, Proceedings
/// of the Cambridge Philosophical Society 51). It gives the time in a grade a memory while the mathematics stays
/// Markov.
struct StaySteps {
    /// For each step, the rates of going on to the next one and of ending the stay.
    std::vector<double> onward;
    std::vector<double> exit;
};

/// The variance of a Weibull distribution over the square of its mean. A chain needs more steps than one over this.
double relativeVariance(double shape);

/// So many steps, for a Weibull stay of scale 1. They have its mean and one value of its Laplace transform, change
/// smoothly with the shape, and at shape 1 are exactly exponential.
StaySteps smoothWeibullSteps(double shape, int count);

/// At most so many steps that follow the whole distribution, with exactly its mean.
StaySteps closeWeibullSteps(double shape, int mostSteps);

} // namespace sojourn
