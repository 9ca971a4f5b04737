#pragma once

#include "core/answer/answer.hpp"
#include "core/base/progress.hpp"
#include "core/project/settings/policy_settings.hpp"

/// The answers about a project's policy, each for the choices in its PolicySettings.
namespace sojourn {

class PolicyStudy;
struct Chosen;
struct Solution;

/// Whether some state has two or more actions.
bool offersChoice(const Project& project);
bool hasHandPolicy(const Project& project);
/// The objectives that mean something for the project, the most usual first.
std::vector<Objective> policyObjectives(const Project& project);
/// The settings' goal, with the most usual objective if their own means nothing for the project.
PolicyGoal policyGoalOf(const Project& project);
/// The one or two parameters that the settings ask to map, or else the likeliest to matter. None if there are none.
std::vector<std::size_t> mapParameters(const Project& project);

/// The best policy as a rule, beside the present one, and what each other action would cost extra.
Answer policyAnswer(const Project& project, const Progress& progress = {});
/// The same for a policy that has been chosen and solved already.
Answer policySummary(const PolicyStudy& study, const Chosen& best, const Solution& solution, const Progress& progress);
/// The policy set by hand, beside the present and the best one.
Answer handPolicyAnswer(const Project& project, const Progress& progress = {});
/// The best policy under each objective, and all policies when they are few.
Answer policyComparisonAnswer(const Project& project, const Progress& progress = {});
/// For each condition found, the mean time to failure and the latest next inspection.
Answer nextInspectionAnswer(const Project& project, const Progress& progress = {});
/// The lowest cost against the share of time failed. Each corner offers its policy.
Answer policyTradeOffAnswer(const Project& project, const Progress& progress = {});
/// The best policy over one or two parameters, and how far each parameter can move before it changes.
Answer policyMapAnswer(const Project& project, const Progress& progress = {});

} // namespace sojourn
