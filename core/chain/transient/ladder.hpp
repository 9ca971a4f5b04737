#pragma once

#include "core/chain/transient/course.hpp"
#include "core/numerics/matrix.hpp"

namespace sojourn {

/// Moves a spread over the states on by any time, with the matrices for 1, 2, 4, ... short lengths of time or steps.
class Ladder {
public:
    /// What one length or step does, and costs from each state.
    struct Rung {
        Matrix at;
        std::vector<double> cost;

        /// This one, and then the next.
        [[nodiscard]] Rung then(const Rung& next) const;
    };

    /// In continuous time, with each state's cost for a unit of it.
    Ladder(Graph moves, std::vector<double> costFlows, Progress progress);
    /// In whole steps.
    Ladder(Rung step, Progress progress);

    /// Throws an Error if the time takes more matrices than memory allows.
    void advance(Moment& moment, double time);

private:
    const Rung& rungAt(int level);

    /// Empty in steps.
    Graph moves_;
    std::vector<double> costFlows_;
    double rate_ = 0;
    double shortest_ = 1;
    Progress progress_;
    std::vector<Rung> rungs_;
};

} // namespace sojourn
