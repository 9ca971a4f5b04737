#pragma once

#include "app/cli/command.hpp"

namespace sojourn::cli {

/// PROJECT, the command's own options, then --scenario, --set, --timers and --policy.
std::vector<Option> onProject(std::vector<Option> own);

/// The project with those applied. The file's warnings go to the output.
Project projectOf(const Call& call);

/// The two sides of STATE=VALUE, where the state's name may itself hold a "=".
std::pair<std::string, std::string> stateAssignment(const Project& project, std::string_view text,
                                                    std::string_view form, const std::string& option);

} // namespace sojourn::cli
