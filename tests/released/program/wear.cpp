// From a law of wear to outlooks, simulated assets, a ranking and a plan.
// Simulated wear may draw on any random stream, so it is checked to about five standard errors.
#include "checks.hpp"

#include "core/fit/age_bands.hpp"
#include "core/fit/fleet_project.hpp"
#include "core/fit/law_simulation.hpp"
#include "core/fit/outlook.hpp"
#include "core/fit/particle.hpp"
#include "core/fit/plan.hpp"
#include "core/fit/plan_project.hpp"
#include "core/fit/project_fits.hpp"
#include "core/fit/ranking.hpp"

#include <cmath>

namespace released {
namespace {

using namespace sojourn;

constexpr double first = 0.1;
constexpr double second = 0.25;

/// Three grades, left at those rates. Weibull stays of shape 1 are the same.
WearLaw constantRates(Law law) {
    return {law, 3, {{0, 1}, {1, 2}}, {std::log(first), std::log(second)}, {1, 1}};
}

double good(double age) {
    return std::exp(-first * age);
}

double worn(double age) {
    return first / (second - first) * (good(age) - std::exp(-second * age));
}

/// By the renewal-reward theorem, for the efforts of checkPlan.
double costOfRenewingWhenWorn(double interval) {
    const double inspected = good(interval) + worn(interval);
    const double served = (1 - good(interval)) / first + (1 - inspected) / second;
    return (inspected + 5 * worn(interval) + 80 * (1 - inspected)) /
           (served + 0.01 * inspected + 0.02 * worn(interval) + 0.1 * (1 - inspected));
}

void checkOutlooks() {
    const WearLaw markov = constantRates(Law::PerState);
    expectClose(markov.meanStay(1, 0), 1 / second);
    expectClose(solve(chainOf(markov, {"Good", "Worn", "Failed"})).life(), 14);
    const LastSeen seen{1, 10, 2};
    const auto [failedUnseen, chance, remainingLife] = MarkovOutlooks().of(markov, seen, 3);
    expectClose(failedUnseen, 1 - std::exp(-2 * second), 1e-6);
    expectClose(chance, 1 - std::exp(-3 * second), 1e-6);
    expectClose(remainingLife, 1 / second, 1e-6);

    // One Weibull stay of scale 10 and shape 2.
    const WearLaw weibull{Law::Weibull, 2, {GradeMove{0, 1}}, {std::log(0.01)}, {2}};
    expectClose(weibull.stay(0).value().first, 10);
    const Outlook outlook = WeibullOutlooks(weibull, {0, 12, 2}, 3).of({0, 6, 2});
    expectClose(outlook.failedUnseen, 1 - std::exp(0.36 - 0.64), 0.005);
    expectClose(outlook.chance, 1 - std::exp(0.64 - 1.21), 0.005);
}

void checkParticles() {
    const WearLaw wear = constantRates(Law::Weibull);
    constexpr int runs = 20'000;
    double found = 0;
    double moved = 0;
    for (int run = 0; run < runs; ++run) {
        Random random(1, run);
        found += laws::movedOn(laws::Particle{0, 0}, wear, 0, 6, random).state == 1 ? 1 : 0;
        laws::Particle particle = laws::foundIn(1, 6, wear, 100, random);
        moved += laws::stepOn(particle, wear, 6, 9, random) && particle.state == 2 ? 1 : 0;
    }
    expectClose(found / runs, worn(6), 0.07);
    expectClose(moved / runs, 1 - std::exp(-3 * second), 0.035);
}

void checkSimulatedRecords() {
    Histories schedule{{"Good", "Worn", "Failed"}};
    for (int asset = 0; asset < 3000; ++asset) {
        schedule.assets.push_back(std::to_string(asset));
        for (const double age : {0, 4, 8}) {
            schedule.time.push_back(age);
            schedule.state.push_back(0);
            schedule.row.push_back(static_cast<long>(schedule.time.size()));
        }
        schedule.first.push_back(schedule.time.size());
    }
    const WearOfAsset truth = [](std::span<const double>) { return constantRates(Law::PerState); };
    const Histories records = simulateRecords(schedule, truth, {}, 1);
    const LawFit fit = fitLaw(records, Law::PerState);
    expectClose(fit.parameters.at(0).value, first, 0.13);
    expectClose(fit.parameters.at(1).value, second, 0.18);
    expect(lawsOf(fit)({}).logA == wearOf(fit).logA);
    expectClose(laws::LawAtInspection(records, truth)(0).meanStay(0, 0), 1 / first);
    expect(laws::exactStates(records, std::vector<std::string>{"Failed"}) == std::vector{false, false, true});
    expectClose(fitLaw(simulateRecords(schedule, fit, {}, 2), Law::PerState).parameters.at(0).value,
                fit.parameters.at(0).value, 0.13);

    const Refits refits = simulateAndRefit(schedule, fit, {}, 9, 1);
    expect(refits.count == 9 && refits.parameters.at(0).determined == 9 && refits.parameters.at(0).covered >= 4);
    expectClose(refits.parameters.at(0).median, fit.parameters.at(0).value, 0.06);
    double observed = 0;
    double expected = 0;
    for (const AgeBand& band : observedAndExpected(records, fit, {})) {
        observed += band.observed.at(0);
        expected += band.expected.at(0);
    }
    expect(observed > 0);
    expectClose(expected, observed, 0.05);
}

void checkPlan() {
    Project wear{.title = "Gate"};
    wear.model.states.edit() = {{"Good"}, {"Worn"}, {"Failed", Role::Failed}};
    wear.model.transitions.edit() = {Transition::atRate("Good", "Worn", first),
                                     Transition::atRate("Worn", "Failed", second)};
    expect(isConstantWear(wear) && hasWear(wear) && !isPlanProject(wear) && !canPlan(wear));
    const PlanSettings settings{
        Effort{1, 0.01, TimeUnit::Year}, {5, 0.02, TimeUnit::Year}, {80, 0.1, TimeUnit::Year}, 0.5, 4.5, 1, 6, "Worn"};
    wear.sections.set(settings);

    const Plan plan = findPlan(wear);
    expect(plan.grades == gradesOf(wear) && plan.present == Practice{6, 1} && plan.best == Practice{1.5, 1});
    expect(plan.intervals.size() == 5 && plan.curves.at(0).renewAt == 1 && !plan.ageing && plan.warnings.empty());
    expectClose(plan.curves.at(0).costs.at(4), costOfRenewingWhenWorn(4.5));
    expectClose(plan.solution.cost.total(), costOfRenewingWhenWorn(1.5));
    expectClose(plan.presentSolution.cost.total(), costOfRenewingWhenWorn(6));
    expectClose(plan.runToFailure.cost.total(), 80 / 14.1);
    expect(isPlanProject(plan.project) && plan.project == planProjectOf(wear, {}));
    expect(plan.changes() == changesFor(plan.project, plan.best));
    expect(practiceOf(projectFromPlan(plan, true)) == plan.best);
    expect(Plan{plan.project, plan.grades, plan.present, plan.best}.changes() == plan.changes());

    const Project made = makePlanProject(wear, settings, {3, 1});
    expectClose(solve(made).cost.total(), costOfRenewingWhenWorn(3));
    expectClose(effortCost(made, plan_names::failure), 80);
    expect(findNamed(made.parameters, plan_names::costOf(plan_names::renewal)).has_value());
    expect(withoutPlan(made).sections.get<PlanSettings>().presentInterval == 3);
    expectClose(solve(constantWearOf(made, {})).life(), 14);
    const Estimate simulated = simulatedCost(made, {3, 1}, constantRates(Law::Weibull));
    expect(simulated.low < simulated.mean && simulated.mean < simulated.high);
    expectClose(simulated.mean, costOfRenewingWhenWorn(3), 0.025);

    // With nothing done, a year of the fleet is a year of wear.
    const Project fleet = fleetProjectOf(wear);
    expect(fleet.model.time == TimeKind::Discrete && treatmentsOf(wear).at(0) == Treatment{"Renew", "Worn", 5, "Good"});
    expect(countsByState(fleet, {FleetCount{"Worn", 7}}) == std::vector<double>{0, 7, 0});
    expectClose(solve(fleet).mttf.at(1), 1 / (1 - std::exp(-second)));
}

void checkRanking() {
    const Project pumps = fixture("pumps-per-state");
    const std::shared_ptr<const LawFit> fit = rememberedFit(pumps, Law::PerState, {});
    const Ranking ranking = rankAssets(rememberedHistories(pumps), *fit, RankingSettings{2, "2024-01-01", 0, 3});
    expect(ranking.law == Law::PerState && ranking.within == 2 && ranking.interval == 3);
    expect(ranking.today == dayOfDate("2024-01-01") && dayOfDate("1970-01-11") == 10);
    expect(ranking.assets.size() == 50 && ranking.assets.front().failed);
    const RankedAsset& last = ranking.assets.back();
    const Histories& histories = *ranking.histories;
    const std::vector duty{histories.covariates.at(0).values.at(histories.first.at(last.asset + 1) - 1)};
    expectClose(last.outlook.chance, MarkovOutlooks().of(wearOf(*fit, duty), last.seen, 2).chance, 1e-6);
    expectClose(last.dueIn, 3 - last.seen.since, 0.01);
    expectReleased("pumps: least chance", last.outlook.chance, fitted);
}

} // namespace

void checkWear() {
    checkOutlooks();
    checkParticles();
    checkSimulatedRecords();
    checkPlan();
    checkRanking();
}

} // namespace released
