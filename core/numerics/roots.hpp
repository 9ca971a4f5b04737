#pragma once

#include <functional>

/// Root finding in one variable, by Boost's bracketing methods.
namespace sojourn {

/// Two values with a change between them. Either may be the larger.
struct Bracket {
    /// Where the condition holds, or the function is above 0.
    double inside = 0;
    double outside = 0;
};

struct RootTolerance {
    /// Of the bracket's width to the size of its outer end.
    double relative = 1e-12;
    /// Only whole numbers are tried, and the search ends at two neighbours. The bracket's ends must be whole.
    bool whole = false;
    int mostSteps = 1100;
};

/// Narrows the bracket round the place where a condition stops holding, by bisection. Its ends are taken on trust.
Bracket findBoundary(const std::function<bool(double)>& holds, Bracket bracket, const RootTolerance& tolerance = {});

/// The same for where a continuous function falls to 0, in far fewer steps: Algorithm 748 of Alefeld, Potra and Shi
/// (1995), ACM Transactions on Mathematical Software 21. For whole numbers it bisects.
Bracket findRoot(const std::function<double(double)>& function, Bracket bracket, const RootTolerance& tolerance = {});

} // namespace sojourn
