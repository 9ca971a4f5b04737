#pragma once

#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/steady/solution.hpp"
#include "core/decide/policy/named_policy.hpp"
#include "core/decide/search/grid.hpp"

#include <functional>

namespace sojourn {

struct SweepPoint {
    /// One for each axis of the grid.
    std::vector<double> values;
    /// Nothing where the model is impossible or could not be solved; `error` then says why.
    std::optional<Solution> solution;
    std::string error;
    /// The actions that the solution is for, if the sweep chose them.
    std::optional<NamedPolicy> policy;
    ErrorKind errorKind = ErrorKind::BadInput;
};

/// Fills in a point from the model at that point's values. It may throw an Error. Each thread makes its own.
using PointSolver = std::function<void(CompiledModel&, SweepPoint&)>;

/// Solves every point on all threads, and hands them to `take` in order on the calling thread.
/// Only a few are held at a time. Without `makeSolver`, each point holds the answer of `solve`.
void sweep(const Project& project, const Grid& grid, const Progress& progress,
           const std::function<void(SweepPoint&&)>& take, const std::function<PointSolver()>& makeSolver = {});

/// All the points at once, for a small grid. A numerical failure is thrown, lest it be drawn as an impossible value.
std::vector<SweepPoint> sweepPoints(const Project& project, const Grid& grid, const Progress& progress);

} // namespace sojourn
