#pragma once

#include "core/maintain/best_rules.hpp"
#include "core/network/programme/programme.hpp"
#include "core/study/study.hpp"

namespace sojourn {

/// The rules for a study's own kind of asset and, where the records have kinds, for each of them.
struct NetworkPlan {
    struct Kind {
        /// "Site=inland".
        std::string name;
        std::vector<double> covariates;
        double assets = 0;
        double size = 0;
        RulesPlan plan;
    };

    RulesPlan plan;
    /// "Site inland"; empty without covariates.
    std::string isFor;
    /// The position of the covariate that the kinds are the levels of; −1 if there are none.
    int by = -1;
    std::vector<Kind> kinds;
    /// Of the register; 0 without one.
    double assets = 0;
    double size = 0;
    std::vector<std::string> warnings;

    /// The cost of the whole register for a unit of time.
    [[nodiscard]] double total() const;
};

/// Under the study's wear, costs, treatments and fixed rules. Throws an Error if the records show no failure.
std::shared_ptr<const NetworkPlan> rulesOf(const Study& study, const Progress& progress = {});

/// Of that plan; nothing unless the wear is a fit with intervals.
std::optional<PlanDoubt> doubtOfRules(const Study& study, const Progress& progress = {});

/// For each grade, what a unit of time in it costs: by the settings, and by a model of wear.
std::vector<double> gradeCostsOf(const Study& study, const std::vector<std::string>& grades);

/// The project's own treatments or else, if it has a plan's costs, a renewal and the replacement of what has failed.
std::vector<Treatment> programmeTreatments(const Project& project, const std::vector<std::string>& grades);

/// What a project lacks for a programme, as a sentence; empty if nothing.
std::string programmeLacks(const Project& project);

/// For the study's budget or target, and with no limit if it has neither. Interest is 4 % unless given.
std::shared_ptr<const Programme> programmeOf(const Study& study, const Progress& progress = {});

} // namespace sojourn
