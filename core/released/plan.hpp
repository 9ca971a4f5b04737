#pragma once

#include "core/answer/answer.hpp"
#include "core/base/json_writer.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/study/study.hpp"

/// The plan as a project, with wear from the model where it has that. New code uses Study::plan and InspectionPlan.
namespace sojourn {

struct Plan {
    /// A plan project under the present practice.
    Project project;
    std::vector<std::string> grades;
    Practice present;
    Practice best;
    Solution presentSolution;
    Solution solution;
    /// With no inspections at all.
    Solution runToFailure;
    std::vector<double> intervals;
    std::vector<PlanCurve> curves;
    std::optional<AgeingCheck> ageing;
    std::vector<std::string> warnings;

    [[nodiscard]] Changes changes() const { return changesFor(project, best); }
};

Project constantWearOf(const Project& project, const Progress& progress);
Project planProjectOf(const Project& project, const Progress& progress);
Plan findPlan(const Project& project, const Progress& progress = {});
Project projectFromPlan(const Plan& plan, bool applied);
Estimate simulatedCost(const Project& plan, const Practice& practice, const WearLaw& wear,
                       const Progress& progress = {});

std::string ruleOf(const Plan& plan, const Practice& practice);
Answer planSummary(const Plan& plan, const Progress& progress = {});
Answer planAnswer(const Project& project, const Progress& progress = {});
void writePlan(JsonWriter& json, const Plan& plan);
Table planRows(const Plan& plan);

} // namespace sojourn
