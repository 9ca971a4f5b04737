#pragma once

#include "core/base/numbers.hpp"
#include "core/base/progress.hpp"
#include "core/chain/compile/compiled_model.hpp"
#include "core/numerics/matrix.hpp"

#include <cstdint>
#include <functional>

namespace sojourn {

bool hasIntervals(const Project& project);
/// A sentence for each parameter whose value has left its interval. Draws follow the interval, not the value.
std::vector<std::string> valuesOutsideIntervals(const Project& project);
/// A parameter's interval with one end changed. If it had none, the other end lies as far from its
/// value the other way, on the scale on which it is drawn. Throws an Error for an interval that cannot be.
Range intervalWith(const Project& project, std::size_t parameter, double Range::*end, double value);

/// Values of the parameters that have an interval, with the project's correlations: a Latin hypercube
/// sample, in which each equally likely slice of an independent parameter is drawn once.
struct Draws {
    /// By position in the project.
    std::vector<std::size_t> parameters;
    /// A row for each draw and a column for each of those parameters, in its own unit.
    Matrix values;

    [[nodiscard]] int count() const { return values.rows(); }
};

/// Throws an Error for an interval or correlations that cannot be.
Draws drawParameters(const Project& project, int count, std::uint64_t seed);

/// Fills in the results of one draw, from a model that has been given its values. It is called in order for one model.
using Measure = std::function<void(std::span<double> results)>;

/// A row of `width` results for each draw; undefined where the model is impossible. `makeMeasure` is called
/// once on each thread. A parameter that has no interval in `project` keeps its value.
Matrix measureDraws(const Project& project, const Draws& draws, int width,
                    const std::function<Measure(CompiledModel&)>& makeMeasure, const Progress& progress);

/// The 2.5 %, 50 % and 97.5 % quantiles.
struct Band {
    double low = undefined;
    double median = undefined;
    double high = undefined;
};

/// Of a column's defined values.
Band bandOf(const Matrix& results, int column);
/// Spearman's, over the rows in which both are defined; 0 if either never changes.
double rankCorrelation(const Matrix& first, int firstColumn, const Matrix& second, int secondColumn);

} // namespace sojourn
