#pragma once

#include "core/project/project.hpp"

/// What kind of study a project is, read from its model without solving it.
namespace sojourn {

/// Whether it has states or components.
bool isModelled(const Project& project);
bool hasTimers(const Project& project);
bool hasCosts(const Project& project);
/// Whether some rate changes with the asset's age.
bool ratesAge(const Project& project);
bool hasRole(const Project& project, Role role);
/// In the order in which they first appear.
std::vector<std::string> rewardNames(const Project& project);
std::vector<std::string> conditionNames(const Project& project);

/// The parameters that set how often timers fire or inspections begin, by position.
std::vector<std::size_t> inspectionParameters(const Project& project);
/// What a planner is likely to decide: those, or else the parameters that have a range.
std::vector<std::size_t> decisionParameters(const Project& project);

/// A parameter's own range, or else a round one around `value`, its value in its own unit.
Range usefulRange(const Project& project, std::size_t parameter, double value);

/// The label, with the kind or name added where two parameters share one.
std::string distinctTitle(const Project& project, std::size_t parameter);

} // namespace sojourn
