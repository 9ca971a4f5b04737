#pragma once

#include "core/answer/wording.hpp"
#include "core/decide/policy/named_policy.hpp"
#include "core/decide/policy/policy_frontier.hpp"
#include "core/project/settings/policy_settings.hpp"

namespace sojourn {

/// Puts the policies of one model into words that can be pinned on a wall.
class RuleWriter {
public:
    explicit RuleWriter(const Decisions& decisions);

    /// "Maintain when Worn or worse". It leaves out the action that leaves a working asset alone.
    [[nodiscard]] std::string rule(const Policy& policy) const;
    /// "Maintain when Worn or worse, and Maintain 55 % of the time when Slightly worn".
    /// Without `chances` it is the same for all the mixes of two policies.
    [[nodiscard]] std::string rule(const MixedPolicy& mixed, bool chances = true) const;

private:
    /// A state in which there is something to say.
    struct Spot {
        int state;
        std::string name;
        std::vector<std::string> actions;
    };
    [[nodiscard]] std::vector<std::string> clauses(const Policy& policy, int leftOut) const;
    [[nodiscard]] std::string when(const std::vector<std::size_t>& spots) const;

    std::vector<Spot> spots_;
    std::string idle_;
    /// Whether the states run from better to worse, as far as a failed state at the end shows.
    bool endsFailed_ = false;
};

/// A share that someone typed, without trailing zeros: "8 %".
std::string givenPercent(double share);
/// "Maintain 55 %, Leave 45 %"; only the action if there is one.
std::string mixInWords(const MixedRule& rule);
/// "lowest cost", "longest time to failure".
std::string objectiveInWords(const Objective& objective);
/// The same with the goal's interest, horizon and limit.
std::string goalInWords(const PolicyGoal& goal, const Wording& wording);
/// What a goal's figure is, with its unit: "Present value (EUR)", "Cost a step".
Axis goalAxis(const Project& project, const PolicyGoal& goal, const Wording& wording);

} // namespace sojourn
