#include "core/chain/simulate/running_mean.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>

namespace sojourn {

Estimate RunningMean::estimate(double runs, double least, double most) const {
    // The quantile takes far longer than the rest, and a large model asks for it once for each state.
    thread_local std::pair<double, double> known{1, undefined};
    if (known.first != runs) {
        known = {runs, runs > 1 ? quantile(boost::math::students_t(runs - 1), 0.975) : undefined};
    }
    RunningMean all = *this;
    all.add(RunningMean{runs - count, 0, 0});
    const double margin = known.second * std::sqrt(all.squares / (runs - 1) / runs);
    return {all.mean, std::max(all.mean - margin, least), std::min(all.mean + margin, most)};
}

} // namespace sojourn
