// Projects, and the analyses of their models.
#include "checks.hpp"

#include "core/chain/prediction.hpp"
#include "core/chain/simulation.hpp"
#include "core/decide/best_policy.hpp"
#include "core/decide/draws.hpp"
#include "core/decide/forecast.hpp"
#include "core/decide/optimise.hpp"
#include "core/decide/sweep.hpp"
#include "core/project/changes.hpp"
#include "core/project/file.hpp"
#include "core/project/templates/redundancy_template.hpp"
#include "core/records/without_options.hpp"

#include <cmath>

namespace released {
namespace {

using namespace sojourn;

/// It fails at the rate 1. Mending at the rate m costs m² + 3 a year, so the long-run cost is (m² + 3) / (1 + m).
Project pump() {
    Project project{"Pump", "", "EUR", TimeUnit::Year};
    project.parameters = {
        {"fail", "Rate of failure", ParameterKind::Rate, 1, std::nullopt, std::nullopt, Range{0.5, 2}},
        {.name = "mend", .kind = ParameterKind::Rate, .value = 4, .range = Range{0.1, 10}}};
    project.model.states.edit() = {{"Up"}, {"Down", Role::Failed, "", std::nullopt, 0, "mend * mend + 3"}};
    project.model.transitions.edit() = {Transition::atRate("Up", "Down", "fail"),
                                        {"Down", "Up", Transition::Kind::Rate, "mend"}};
    project.scenarios = {{"Slow", Changes{{{"mend", 1}}}}};
    return project;
}

void checkSolving() {
    const Project project = pump();
    const auto [again, warnings] = parseProject(projectText(project));
    expect(again == project && warnings.empty());
    const Solution solution = solve(project);
    expectClose(solution.availability(), 0.8);
    expectClose(solution.cost.total(), 19.0 / 5);
    expectClose(solution.mtbf, 1.25);
    expectClose(solution.life(), 1);
    expectClose(solution.shares[stateIndex(project, "Down")], solution.time[Role::Failed]);
    expectClose(solve(withScenario(project, "Slow")).unavailability(), 0.5);

    CompiledModel model(project);
    model.set(parameterIndex(project, "mend"), 9);
    expectClose(solve(model.chain()).availability(), 0.9);
    expectReleased("two of three: life", solve(makeProject(RedundancyTemplate{"Fans", "", 3, 2, 1})).life());
    expectReleased("diesel: cost", solve(fixture("diesel-engine")).cost.total());
}

void checkTimeCourse() {
    const Chain chain = compile(pump()).chain;
    const Prediction prediction = predict(chain, PredictionRequest{Outset{0, 0}, {0.5}, 2});
    expectClose(prediction.points.at(0).availability, 0.8 + 0.2 * std::exp(-2.5));
    expectClose(prediction.points.at(0).survival, std::exp(-1));
    expectClose(prediction.remainingLife.mean, 0.5, 1e-6);
    expectClose(Life(chain, {}, Accuracy::Full, {}).quantile(0.5), std::log(2), 1e-6);

    const Simulation simulation = simulate(chain, SimulationRequest{20'000, 10, 7});
    const auto [mean, low, high] = simulation.timeToFailure;
    expect(std::abs(mean - 1) < high - low && high - low < 0.04);
    expectReleased("pump: simulated availability", simulation.availability.mean);
}

void checkSearches() {
    const Project project = pump();
    const Optimum free = optimise(project, Search{{Varied{"mend", {0.1, 10}}}});
    expectClose(free.values.at(0).value, 1, 1e-3);
    expectClose(solve(withChanges(project, free.changes())).cost.total(), 2, 1e-6);
    expectClose(optimise(project, Search{{{"mend", {1, 10}}}, true, 0.21}).values.at(0).value, 4);

    const Grid grid(project, {Steps::between("mend", {1, 3}, 1)}, 10);
    expectClose(sweepPoints(project, grid, {}).at(2).solution.value().cost.total(), 3);
    const Band band = bandOf(drawParameters(project, 4000, 1).values, 0);
    expectClose(band.low, 0.5, 0.01);
    expectClose(band.high, 2, 0.01);
}

void checkPolicies() {
    const Project decks = fixture("bridge-decks");
    CompiledModel model(decks);
    const Decisions decisions(decks, model);
    const Policy overlay = decisions.following({PolicyRule{"Fair", "Overlay"}});
    expectClose(solve(decisions.under(overlay)).cost.total(), 35 * 0.07 / 0.92);
    const Chosen cheapest = choosePolicy(decisions, PolicyGoal{Objective::parse("availability")}, {}, {});
    expectClose(solveChosen(decisions, cheapest, {}).availability(), 1);
    const PolicyGoal discounted{{Objective::Kind::FailureProbability}, 0.05, 10};
    const NamedPolicy named = namedPolicy(decisions, discounted, choosePolicy(decisions, discounted, {}, {}));
    expect(named.rules.at(3) == PolicyRule{"Closed", "Replace"});
    expectReleased("decks: discounted steps closed", named.values.at(3));

    // A rebuild costs 140, and 15 % of the poor decks that are left close.
    const Fleet poor{{0, 0, 100, 0}, 1};
    expectClose(forecastUnder(decisions, decisions.present, poor).failedSteps, 15);
    expectClose(bestForBudget(decisions, poor, 1400).failedSteps, 13.5, 1e-5);
    expectClose(cheapestForTarget(decisions, poor, 0.135).spend, 1400, 1e-5);
}

void checkErrors() {
    std::vector<Problem> problems;
    try {
        solve(withChanges(pump(), {{{"fail", -1}}}));
    } catch (const Error& error) {
        problems = error.problems();
    }
    expect(!problems.empty() && !problems.front().what.empty() && !problems.front().remedy.empty());

    const Problem problem{Place::option("--missing"), "A cell is odd.", "Say what it means (--missing)."};
    const Error error({problem});
    expect(error.problems().at(0) == problem && error.what() == problem.message());
    expect(Error(Place::state("Up"), "It is odd.", "Mend it.").inFile("a").problems().at(0).place ==
           Place{Place::Kind::State, "Up", -1, 0, "a"});
    expect(withoutOptions(problem.remedy) == "Say what it means.");
    expect(withoutOptions(std::vector{problem.remedy}).at(0) == "Say what it means.");
    expect(withoutOptions(error).problems().at(0).reason() == "A cell is odd. Say what it means.");

    const Progress progress = Progress::watched();
    progress.cancel();
    bool stopped = false;
    try {
        simulate(compile(pump()).chain, {.runs = 1'000'000, .until = 100}, progress);
    } catch (const Cancelled&) {
        stopped = true;
    }
    expect(stopped);
}

} // namespace

void checkModels() {
    checkSolving();
    checkTimeCourse();
    checkSearches();
    checkPolicies();
    checkErrors();
}

} // namespace released
