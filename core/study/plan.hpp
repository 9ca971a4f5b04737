#pragma once

#include "core/chain/simulate/simulation.hpp"
#include "core/chain/steady/solution.hpp"
#include "core/decide/search/grid.hpp"
#include "core/study/models/plan_project.hpp"
#include "core/wear/wear_law.hpp"

namespace sojourn {

/// The long-run cost at each interval, when renewal begins at one grade.
struct PlanCurve {
    int renewAt = 0;
    std::vector<double> costs;
};

/// What to say when a law of ageing fits the records clearly better than constant rates.
struct AgeingCheck {
    Law law = Law::Weibull;
    /// How much lower its AIC is.
    double lead = 0;
    /// The plan's long-run cost, simulated with Weibull stays, if those too fit clearly better.
    std::optional<Estimate> weibullCost;
};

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

/// Whether the project has wear and the three costs.
bool canPlan(const Project& project);
/// The project itself if it is a plan project, or else one made from its wear and settings, under the present practice.
Project planProjectOf(const Project& project, const Progress& progress);

/// Tries every interval with every grade between the first and the failed one. Ties go to the shorter
/// interval and the earlier grade. With records, it also checks them for ageing.
Plan findPlan(const Project& project, const Progress& progress = {});

/// The plan as an ordinary project, with scenarios for the present practice and the recommended one.
Project projectFromPlan(const Plan& plan, bool applied);

/// The long-run cost of a practice if stays are those of a Weibull law: cost over length, of many simulated
/// lives from new to renewed. Undefined if a life may never end.
Estimate simulatedCost(const Project& plan, const Practice& practice, const WearLaw& wear,
                       const Progress& progress = {});

} // namespace sojourn
