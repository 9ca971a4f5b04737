#pragma once

#include <functional>
#include <span>
#include <vector>

namespace sojourn {

/// A local search for the least value of a function of a few numbers, each between bounds.
struct BoxSearch {
    std::vector<double> low;
    std::vector<double> high;
    /// The size of the first steps of a search without a gradient.
    double step = 0.1;
    /// It stops when no number moves by more than this.
    double tolerance = 1e-9;
    int mostEvaluations = 2000;

    /// By Nelder and Mead's simplex. Moves `point` to the best found and returns the value there.
    /// An undefined value counts as infinite, and an exception from the function passes through.
    double minimise(std::vector<double>& point, const std::function<double(std::span<const double>)>& value) const;
    /// The same by limited-memory BFGS, for a function that also fills in its gradient.
    double descend(std::vector<double>& point,
                   const std::function<double(std::span<const double>, std::span<double>)>& value) const;
};

} // namespace sojourn
