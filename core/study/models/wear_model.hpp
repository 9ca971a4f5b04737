#pragma once

#include "core/project/project.hpp"
#include "core/wear/grading.hpp"

/// Models that the user wrote, read as wear from grade to grade.
namespace sojourn {

/// The names of its grades, best first: the operating states that the model starts with, and a failed one after them.
std::vector<std::string> gradesOf(const Project& project);
/// Whether its model is only wear, from grade to grade until the last: at constant rates, at rates that change with
/// age, or with Weibull stays.
bool isWearModel(const Project& project);
/// The same at constant rates.
bool isConstantWear(const Project& project);
/// Whether a rate changes with age, or a working grade has a duration.
bool wearHasMemory(const Project& project);
/// Without the states that follow its grades, and all that leads to or from those.
Project wearAlone(Project project);

/// What the grades' `seen_as` say. Throws an Error for a grade or a chance that cannot be.
Grading gradingOf(const Project& project);

} // namespace sojourn
