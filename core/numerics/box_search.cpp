#include "core/numerics/box_search.hpp"

#include "core/base/numbers.hpp"

#include <nlopt.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <exception>
#include <memory>

namespace sojourn {
namespace {

/// Calls a function for NLopt, and carries its exception round the C frames.
struct Callback {
    const BoxSearch::Function& function;
    nlopt_opt search;
    std::exception_ptr& failure;

    static double evaluate(unsigned size, const double* point, double* gradient, void* data) {
        const Callback& self = *static_cast<Callback*>(data);
        try {
            const double value = self.function({point, size}, {gradient, gradient == nullptr ? 0 : size});
            return std::isnan(value) ? infinity : value;
        } catch (...) {
            self.failure = std::current_exception();
            nlopt_force_stop(self.search);
            return infinity;
        }
    }
};

} // namespace

double BoxSearch::run(Method method, std::vector<double>& point, const Function& value) const {
    constexpr std::array algorithms{NLOPT_LN_NELDERMEAD, NLOPT_LN_SBPLX, NLOPT_LN_COBYLA, NLOPT_LD_LBFGS,
                                    NLOPT_LD_SLSQP};
    const std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> search(
        nlopt_create(algorithms.at(static_cast<std::size_t>(method)), static_cast<unsigned>(point.size())),
        nlopt_destroy);
    for (std::size_t i = 0; i < point.size(); ++i) {
        point[i] = std::clamp(point[i], low[i], high[i]);
    }
    // NLopt leaves its result open when rounding stops it, so the best point is kept here.
    std::vector<double> moved = point;
    double least = infinity;
    const Function watched = [&](std::span<const double> at, std::span<double> gradient) {
        const double found = value(at, gradient);
        if (found < least) {
            least = found;
            point.assign(at.begin(), at.end());
        }
        return found;
    };
    std::exception_ptr failure;
    Callback objective{watched, search.get(), failure};
    Callback limit{constraint, search.get(), failure};
    nlopt_set_min_objective(search.get(), Callback::evaluate, &objective);
    if (constraint) {
        nlopt_add_inequality_constraint(search.get(), Callback::evaluate, &limit, 1e-10);
    }
    nlopt_set_lower_bounds(search.get(), low.data());
    nlopt_set_upper_bounds(search.get(), high.data());
    nlopt_set_initial_step1(search.get(), step);
    nlopt_set_xtol_abs1(search.get(), tolerance);
    nlopt_set_ftol_abs(search.get(), leastGain);
    nlopt_set_maxeval(search.get(), mostEvaluations);
    nlopt_set_vector_storage(search.get(), 10);
    double reached = 0;
    nlopt_optimize(search.get(), moved.data(), &reached);
    if (failure) {
        std::rethrow_exception(failure);
    }
    return least;
}

double BoxSearch::minimise(std::vector<double>& point,
                           const std::function<double(std::span<const double>)>& value) const {
    return run(Method::NelderMead, point, [&](std::span<const double> at, std::span<double>) { return value(at); });
}

} // namespace sojourn
