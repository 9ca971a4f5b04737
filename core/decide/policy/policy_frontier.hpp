#pragma once

#include "core/decide/policy/decision_process.hpp"
#include "core/decide/policy/mixed_policy.hpp"
#include "core/decide/policy/policy_trials.hpp"

namespace sojourn {

/// The lowest long-run loss at each long-run share of time failed, from the model's start.
///
/// That curve is convex, and each corner is the best policy when time failed has some price. The
/// price at which two known corners are equally good either finds a corner between them or proves
/// that there is none. Between corners the best is a mix of the two.
class Frontier {
public:
    struct Corner {
        Policy policy;
        double failedShare = 0;
        double loss = 0;
    };

    /// The objective is a long-run average. Keeps a reference to the decisions.
    Frontier(const Decisions& decisions, const Objective& objective, const Progress& progress);

    /// From the policy that fails least to the one that loses least. With more than `most`, it
    /// leaves out those between the closest ones.
    std::vector<Corner> corners(std::size_t most);
    /// Throws an Error that gives the lowest share attainable, if that is above the limit.
    MixedPolicy within(double limit);

private:
    /// The best policy by a weighted sum of loss and time failed; the second pair of weights settles ties.
    struct Weights {
        double loss;
        double failed;
    };
    Corner best(Weights first, Weights second);
    Corner measure(Policy policy);
    std::optional<Corner> between(const Corner& safe, const Corner& cheap);
    std::optional<MixedPolicy> mixInOneState(Corner safe, Corner cheap, double limit, double loss);

    const Decisions& decisions_;
    Progress progress_;
    /// Loss and time failed as the criteria, or every policy if the decisions are not memoryless.
    DecisionProcess process_;
    Losses losses_;
    Losses failed_;
    std::vector<Trial> trials_;
    Objective objective_;
    Policy last_;
};

/// The refusal of a limit on the share of time failed that is below the lowest attainable.
Error unattainableLimit(double limit, double lowest);
/// Whether a share meets a limit, but for rounding.
inline bool meetsLimit(double share, double limit) {
    return share <= limit * (1 + 1e-10);
}

} // namespace sojourn
