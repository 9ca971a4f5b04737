#pragma once

#include "core/project/project.hpp"

namespace sojourn {

/// Throws an Error at `place`, leaving the project part-changed, if a parameter is unknown.
void applyChanges(Project& project, const Changes& changes, const Place& place = {});
Project withChanges(Project project, const Changes& changes, const Place& place = {});
/// An empty name means the project's own values.
Project withScenario(const Project& project, std::string_view name);

/// Adds `more` to `changes`; where both name the same thing, `more` counts.
void mergeChanges(Changes& changes, const Changes& more);
/// What turns the parameter values, timers, policy and planning of `from` into those of `to`.
/// Parameters that only one of them has are left out.
Changes changesBetween(const Project& from, const Project& to);

} // namespace sojourn
