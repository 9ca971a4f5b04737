#pragma once

#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/steady/solution.hpp"
#include "core/project/objective.hpp"

namespace sojourn {

/// The few figures that a search needs at a point.
struct Score {
    /// The objective, negated if more is better, so that lower is always better. Undefined where the model is
    /// impossible.
    double loss = undefined;
    double cost = undefined;
    double unavailability = undefined;
    double stops = undefined;
    /// Set by a search that has limits: see Search::strain.
    double strain = undefined;

    [[nodiscard]] bool possible() const { return loss == loss; }
};

/// The objective as people read it: a cost, an availability, a time or a reward.
double objectiveValue(const Objective& objective, const Solution& solution);
/// The same, from a score's loss.
double objectiveValue(const Objective& objective, double loss);

/// Scores one project at many values of some of its parameters. One object serves one thread.
class Scorer {
public:
    Scorer(const Project& project, std::vector<std::size_t> parameters, Objective objective, const Progress& progress);

    /// `values` has one for each parameter. Only those that differ from the last call cost anything.
    Score at(std::span<const double> values);

private:
    CompiledModel model_;
    std::vector<std::size_t> parameters_;
    Objective objective_;
    std::size_t reward_ = 0;
    Progress progress_;
    std::vector<double> last_;
    std::optional<LongRunSeries> longRuns_;
};

} // namespace sojourn
