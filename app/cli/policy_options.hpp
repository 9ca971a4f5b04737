#pragma once

#include "app/cli/command.hpp"
#include "core/project/settings/policy_settings.hpp"

namespace sojourn::cli {

/// The command's own options, then --interest, --horizon and --max-failure-probability.
std::vector<Option> withGoalOptions(std::vector<Option> own);

/// Those and --objective, which is the cost unless given. Throws an Error if they make no sense for the project.
PolicyGoal goalOf(const Project& project, const Arguments& arguments);

} // namespace sojourn::cli
