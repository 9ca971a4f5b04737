#include "core/fit/box_search.hpp"

#include "core/base/numbers.hpp"

#include <nlopt.h>

#include <algorithm>
#include <cmath>
#include <exception>
#include <memory>

namespace sojourn {
namespace {

using Function = std::function<double(std::span<const double>, std::span<double>)>;

/// Keeps the best point itself, because NLopt leaves its result open when rounding stops it.
struct Run {
    const Function& function;
    nlopt_opt search;
    std::vector<double> best;
    double least = infinity;
    std::exception_ptr failure;

    static double evaluate(unsigned size, const double* point, double* gradient, void* data) {
        Run& run = *static_cast<Run*>(data);
        try {
            const double value = run.function({point, size}, {gradient, gradient == nullptr ? 0 : size});
            if (value < run.least) {
                run.least = value;
                run.best.assign(point, point + size);
            }
            return std::isnan(value) ? infinity : value;
        } catch (...) {
            run.failure = std::current_exception();
            nlopt_force_stop(run.search);
            return infinity;
        }
    }
};

double search(const BoxSearch& box, nlopt_algorithm algorithm, std::vector<double>& point, const Function& function) {
    const std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> search(
        nlopt_create(algorithm, static_cast<unsigned>(point.size())), nlopt_destroy);
    for (std::size_t i = 0; i < point.size(); ++i) {
        point[i] = std::clamp(point[i], box.low[i], box.high[i]);
    }
    Run run{function, search.get(), point};
    nlopt_set_min_objective(search.get(), Run::evaluate, &run);
    nlopt_set_lower_bounds(search.get(), box.low.data());
    nlopt_set_upper_bounds(search.get(), box.high.data());
    nlopt_set_initial_step1(search.get(), box.step);
    nlopt_set_xtol_abs1(search.get(), box.tolerance);
    nlopt_set_maxeval(search.get(), box.mostEvaluations);
    nlopt_set_vector_storage(search.get(), 10);
    double value = 0;
    nlopt_optimize(search.get(), point.data(), &value);
    if (run.failure) {
        std::rethrow_exception(run.failure);
    }
    point = run.best;
    return run.least;
}

} // namespace

double BoxSearch::minimise(std::vector<double>& point,
                           const std::function<double(std::span<const double>)>& value) const {
    return search(*this, NLOPT_LN_NELDERMEAD, point,
                  [&](std::span<const double> at, std::span<double>) { return value(at); });
}

double BoxSearch::descend(std::vector<double>& point, const Function& value) const {
    return search(*this, NLOPT_LD_LBFGS, point, value);
}

} // namespace sojourn
