#pragma once

#include "core/base/random.hpp"
#include "core/project/project.hpp"

namespace sojourn::test {

/// From `low` to `high`, both included.
int drawWhole(Random& random, int low, int high);
/// Spread evenly on a logarithmic scale.
double drawSize(Random& random, double low, double high);

struct ModelShape {
    int mostStates = 8;
    TimeKind time = TimeKind::Continuous;
    /// Every state leads to every other. Otherwise there may be several closed classes, and states never left.
    bool irreducible = false;
    bool timers = true;
    /// Rates lie between 1 / spread and spread.
    double spread = 10;
};

/// A valid project with roles, durations, costs, a reward and perhaps timers. Its rates and
/// durations are parameters in years, and so do not depend on the project's unit of time.
Project randomProject(Random& random, const ModelShape& shape = {});

} // namespace sojourn::test
