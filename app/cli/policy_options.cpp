#include "app/cli/policy_options.hpp"

#include "core/decide/policy/best_policy.hpp"
#include "core/decide/policy/policy_horizon.hpp"

namespace sojourn::cli {

std::vector<Option> withGoalOptions(std::vector<Option> own) {
    own.push_back({"--interest", "R", "The best present value at this yearly rate, such as 0.08"});
    own.push_back({"--horizon", "N", "Count only the next N steps; in continuous time, N units of time"});
    own.push_back({"--max-failure-probability", "P", "Keep the long-run share of time failed at or below P"});
    return own;
}

PolicyGoal goalOf(const Project& project, const Arguments& arguments) {
    PolicyGoal goal{.objective = Objective::parse(arguments.text("--objective", "cost"), Place::option("--objective")),
                    .interest = arguments.number("--interest"),
                    .maxFailure = arguments.number("--max-failure-probability")};
    if (const auto horizon = arguments.whole("--horizon", 1, longestHorizon)) {
        goal.horizon = static_cast<int>(*horizon);
    }
    checkGoal(project, goal);
    return goal;
}

} // namespace sojourn::cli
