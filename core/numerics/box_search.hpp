#pragma once

#include <functional>
#include <span>
#include <vector>

namespace sojourn {

/// A local search by NLopt for the least value of a function of a few numbers, each between bounds.
struct BoxSearch {
    /// The last two use the gradient. Only Cobyla and Slsqp can keep to a constraint.
    enum class Method { NelderMead, Subplex, Cobyla, Lbfgs, Slsqp };
    /// Gives its value at a point, and fills in the gradient unless that is empty.
    using Function = std::function<double(std::span<const double> point, std::span<double> gradient)>;

    std::vector<double> low;
    std::vector<double> high;
    /// The size of the first steps of a search without a gradient.
    double step = 0.1;
    /// It stops when no number moves by more than this.
    double tolerance = 1e-9;
    int mostEvaluations = 2000;
    /// It also stops when a step gains less than this.
    double leastGain = 0;
    /// If there is one, the search aims to keep it at or below 0.
    Function constraint;

    /// Moves `point` to where the least value was found, whatever the constraint is there, and returns that value.
    /// An undefined value counts as infinite, and an exception from a function passes through.
    double run(Method method, std::vector<double>& point, const Function& value) const;
    /// The same by Nelder and Mead's simplex, for a function without a gradient.
    double minimise(std::vector<double>& point, const std::function<double(std::span<const double>)>& value) const;
};

} // namespace sojourn
