#pragma once

#include "core/project/model.hpp"

namespace sojourn {

/// The chance of each action in one state.
struct MixedRule {
    std::string state;
    std::vector<std::string> actions;
    std::vector<double> chances;
};

/// A chosen policy by name, as the commands give it.
struct NamedPolicy {
    /// In a state that mixes, the likelier action.
    std::vector<PolicyRule> rules;
    /// Under a limit on failure, for every state that has actions.
    std::vector<MixedRule> mix;
    bool drawnOnce = false;
    std::vector<double> values;
    std::vector<std::vector<PolicyRule>> steps;
};

} // namespace sojourn
