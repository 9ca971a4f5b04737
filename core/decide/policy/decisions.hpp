#pragma once

#include "core/chain/compile/compiled_model.hpp"
#include "core/project/objective.hpp"

namespace sojourn {

/// A view of all that can be decided in a compiled model, at its present values.
struct Decisions {
    /// Under the present policy.
    const Chain& chain;
    const Choices& choices;
    const Policy& present;
    /// The length in years of a step, or in continuous time of the project's unit.
    double years;

    /// Throws an Error if the model is not possible.
    Decisions(const Project& project, CompiledModel& model);
    Decisions(const Chain& underPresent, const Choices& all, const Policy& policy, double yearsInStep)
        : chain(underPresent), choices(all), present(policy), years(yearsInStep) {}

    [[nodiscard]] const std::string& actionName(int state, int action) const {
        return choices.names[choices.first[state] + action];
    }
    [[nodiscard]] Chain under(const Policy& policy) const;
    /// For every state that has actions.
    [[nodiscard]] std::vector<PolicyRule> rules(const Policy& policy) const;
    /// The present policy, but for those of the rules whose state and action exist.
    [[nodiscard]] Policy following(const std::vector<PolicyRule>& rules) const;
    /// In each state, the action that does least: the one least likely to lead to a better state, and of
    /// those the cheapest. A better state comes earlier in the model, and is no nearer to failure.
    [[nodiscard]] Policy leavingAlone() const;

    /// Whether some rate changes with age, under any action.
    [[nodiscard]] bool ages() const;
    /// Whether a fixed timer runs under this choice.
    [[nodiscard]] bool onCalendar(int choice) const;
    /// Whether the state entered tells all that matters for each choice. It does not if rates change
    /// with age, or if a choice is made while a fixed timer runs.
    [[nodiscard]] bool memoryless() const;

    /// It may be infinite.
    [[nodiscard]] double policyCount() const;
    /// The last state's action changes fastest.
    [[nodiscard]] Policy policyNumbered(std::size_t number) const;
};

/// What an objective other than the cost counts for each unit of time in each state, negated where more is better.
std::vector<double> lossRates(const Chain& chain, const Objective& objective);
/// What settles ties: the cost, or among equally cheap policies the time failed.
Objective tieBreaker(const Objective& objective);

} // namespace sojourn
