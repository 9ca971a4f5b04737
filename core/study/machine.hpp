#pragma once

#include "core/maintain/machines/replacement.hpp"
#include "core/study/study.hpp"

namespace sojourn {

// The stages of a machine study:  records → fit → Machine → cycles → Replacement.

bool hasWorkOrders(const Project& project);
/// Whether its life is a scale and shape that were typed.
bool hasTypedLife(const Project& project);
/// The unit of its ages.
TimeUnit machineUnit(const Project& project);
/// Whether it is a machine study with both costs.
bool canReplace(const Project& project);
/// How much a unit ages in a year. Nothing for a unit of use, until the user says.
std::optional<double> useInAYear(const Project& project);
/// A new study of a typed life, with values to type over.
Project typedLifeProject();

std::shared_ptr<const RepairFit> repairsOf(const Study& study, const Progress& progress = {});
std::shared_ptr<const Machine> machineOf(const Study& study, const Progress& progress = {});
/// At the costs, present interval and yearly interest of the project's PlanSettings.
Replacement replacementOf(const Study& study, const Progress& progress = {});
/// The same at another discount: ln(1 + interest) for a unit of age.
Replacement replacementOf(const Study& study, double discount, const Progress& progress = {});

/// The long-run failures of one unit a year, for a component of a system.
struct FailureRate {
    double perYear = 0;
    /// 95 %, from the doubt of the fit.
    std::optional<Range> interval;
    /// The study and the practice that it holds for.
    std::string source;
};
/// Under the study's present interval of replacement or overhaul, or with none if it states none. Throws an Error if
/// there is no steady rate, or the use in a year is not known.
FailureRate failureRateOf(const Study& study, const Progress& progress = {});

/// Gives a component of the project's system that rate, with its interval and source.
void takeFailureRate(Project& project, const std::string& component, const FailureRate& rate);

} // namespace sojourn
