// What the format-1 fixtures give in the window, and no command gives.
#include "checks.hpp"

#include "core/fit/fleet_project.hpp"
#include "core/fit/plan.hpp"
#include "core/fit/ranking.hpp"
#include "core/present/fleet_answer.hpp"
#include "core/project/settings/fit_source.hpp"
#include "core/records/inspections.hpp"

#include <algorithm>

namespace released {
namespace {

using namespace sojourn;

void checkPlanOf(const std::string& name, const Project& project) {
    const Plan plan = findPlan(project);
    expectReleased(name + " interval", plan.best.interval);
    expectReleased(name + " grade", plan.best.renewAt);
    expectReleased(name + " intervals tried", static_cast<double>(plan.intervals.size()));
    expectReleased(name + " cost", plan.solution.cost.total(), fitted);
    expectReleased(name + " present cost", plan.presentSolution.cost.total(), fitted);
    expectReleased(name + " cost of running to failure", plan.runToFailure.cost.total(), fitted);
    if (plan.ageing) {
        expectReleased(name + " law of ageing", static_cast<int>(plan.ageing->law));
        expectReleased(name + " lead of ageing", plan.ageing->lead, fittedWithAges);
    }
    if (plan.ageing && plan.ageing->weibullCost) {
        // Simulated: five standard errors of the difference between two runs.
        expectReleased(name + " Weibull cost", plan.ageing->weibullCost->mean, 0.0075);
    }
}

void checkRankingOf(const std::string& name, const Project& project) {
    const Ranking ranking = rankAssets(project);
    const double tolerance = needsAges(ranking.law) ? fittedWithAges : fitted;
    double failed = 0;
    double chances = 0;
    double unseen = 0;
    double lives = 0;
    double due = 0;
    double highest = 0;
    double before = 1;
    bool ordered = true;
    for (const RankedAsset& asset : ranking.assets) {
        ordered = ordered && asset.outlook.chance <= before + 1e-9;
        before = asset.outlook.chance;
        if (asset.failed) {
            ++failed;
            continue;
        }
        highest = std::max(highest, asset.outlook.chance);
        chances += asset.outlook.chance;
        unseen += asset.outlook.failedUnseen;
        lives += asset.outlook.remainingLife;
        due += asset.dueIn;
    }
    expect(ordered);
    expectReleased(name + " law", static_cast<int>(ranking.law));
    expectReleased(name + " within", ranking.within);
    expectReleased(name + " interval", ranking.interval);
    expectReleased(name + " assets", static_cast<double>(ranking.assets.size()));
    expectReleased(name + " failed", failed);
    expectReleased(name + " highest chance", highest, tolerance);
    expectReleased(name + " sum of chances", chances, tolerance);
    expectReleased(name + " sum of chances unseen", unseen, tolerance);
    expectReleased(name + " sum of lives", lives, tolerance);
    expectReleased(name + " sum of times until due", due);
}

void checkFleetOf(const std::string& name, const Project& project) {
    const Project inSteps = fleetProjectOf(project);
    const FleetStudy study(inSteps, project.sections.get<FleetSettings>(),
                           countsByState(inSteps, startingCounts(project)), {});
    expect(!staleFitWarning(study.project));
    expect(forecastRows(study).rows.size() >= study.forecast.steps.size() && forecastAnswer(study).applies());
    expectReleased(name + " size", study.fleet.size());
    expectReleased(name + " steps", static_cast<double>(study.forecast.steps.size()));
    expectReleased(name + " budget", study.settings.budget.value_or(0));
    expectReleased(name + " spend", study.forecast.spend, fitted);
    expectReleased(name + " failed steps", study.forecast.failedSteps, fitted);
}

} // namespace

void checkFixtures() {
    // A part that stopped applying would leave its recorded figures unchecked, which fails too.
    for (const std::string name :
         {"bearings-lifetimes", "bridge-decks", "cranes-log", "diesel-engine", "diesel-uncertain", "masts-plan",
          "masts-weibull", "poles-records", "poles-weibull", "pumps-fleet", "pumps-per-state", "pumps-settings",
          "slip-ring-imperfect", "slip-ring-records", "trip-valve", "valves-choices", "valves-workbook"}) {
        const Project project = fixture(name);
        expect(!staleFitWarning(project));
        if (canPlan(project)) {
            checkPlanOf(name + ": plan:", project);
        }
        if (hasInspections(project)) {
            checkRankingOf(name + ": ranking:", project);
        }
        if (project.model.time == TimeKind::Discrete || hasWear(project)) {
            checkFleetOf(name + ": fleet:", project);
        }
    }
}

} // namespace released
