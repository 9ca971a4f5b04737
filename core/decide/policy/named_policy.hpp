#pragma once

#include "core/project/model.hpp"

namespace sojourn {

/// The chance of each action in one state.
struct MixedRule {
    std::string state;
    std::vector<std::string> actions;
    std::vector<double> chances;
};

/// Steps in a row that share their rules. A long horizon has few of these, and could not be held step by step.
struct Stretch {
    int steps = 0;
    std::vector<PolicyRule> rules;
};

/// A chosen policy by name, as the commands give it.
struct NamedPolicy {
    /// In a state that mixes, the likelier action.
    std::vector<PolicyRule> rules;
    /// Under a limit on failure, for every state that has actions.
    std::vector<MixedRule> mix;
    bool drawnOnce = false;
    std::vector<double> values;
    /// For a horizon. The first begins now.
    std::vector<Stretch> stretches;
};

} // namespace sojourn
