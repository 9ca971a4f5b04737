#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/simulate/simulation.hpp"
#include "core/chain/systems/plant_life.hpp"
#include "core/chain/systems/plant_solution.hpp"
#include "core/decide/systems/resources.hpp"
#include "core/project/file/file.hpp"
#include "core/project/templates/redundancy_template.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/samples.hpp"
#include <cmath>

namespace sojourn::test {

namespace {

Works name(const char* component) {
    return Works::named(component);
}

Plant numbersOf(const Project& project) {
    return CompiledModel(project).plant();
}

/// Up to four components that fail often, with every feature, and a structure that names some of them twice.
Project randomPlant(Random& random) {
    const auto below = [&](int end) { return static_cast<int>(random.uniform() * end); };
    std::vector<Component> components;
    Works works = allOf({});
    const int count = 2 + below(3);
    for (int i = 0; i < count; ++i) {
        const int units = 1 + below(3);
        components.push_back(
            {std::string(1, static_cast<char>('A' + i)), units, 0.05 + 0.2 * random.uniform(), 0.3 + random.uniform(),
             below(50), std::array{"", "North", "South"}.at(below(3)), 1 + below(units), random.uniform(),
             below(2) * 0.3, below(2) * 0.2,
             i < 2 && below(2) == 0 ? std::optional(Spares{below(3), 2 * random.uniform(), 1}) : std::nullopt});
    }
    for (int gate = 0; gate < 2; ++gate) {
        const auto one = [&] { return Works::named(components[below(count)].name); };
        works.of.push_back(below(2) == 0 ? atLeast(2, {one(), one(), one()}) : anyOf({one(), allOf({one(), one()})}));
    }
    Project project = plantOf(components, works, {{"North", 1, 3}, {"South", 2, 1}});
    project.system.value().downtimeCost = 100;
    return project;
}

/// Within four standard errors.
testing::AssertionResult agrees(const Estimate& estimate, double exact) {
    return close(estimate.mean, exact, 1e-9, 2.05 * (estimate.high - estimate.mean));
}

} // namespace

TEST(Systems, RandomOnesAgreeWithASimulationOfTheirUnits) {
    forAll(12, [](Random& random) {
        const Plant plant = numbersOf(randomPlant(random));
        const Solution exact = solvePlant(plant, Detail::WithLife);
        const Simulation lasting = simulatePlant(plant, {20, 10'000, random()});
        EXPECT_TRUE(agrees(lasting.shares.back(), exact.unavailability()));
        EXPECT_TRUE(agrees(lasting.outages, exact.stops));
        EXPECT_TRUE(agrees(lasting.cost, 10'000 * exact.cost.total()));
        const Simulation early = simulatePlant(plant, {1000, 5, random()});
        EXPECT_TRUE(agrees(early.timeToFailure, exact.life()));
        EXPECT_TRUE(agrees(early.cost, predictPlant(plant, {5}, 1).points[0].cost));
    });
}

TEST(Systems, GroupsSolvedApartAgreeWithTheWholeChain) {
    forAll(12, [](Random& random) {
        const Project project = randomPlant(random);
        const Chain chain = compile(project).chain;
        if (chain.size() > 600) {
            return;
        }
        const Solution whole = solve(chain);
        const Solution apart = solve(project, Detail::All);
        EXPECT_TRUE(close(std::array{apart.unavailability(), apart.mtbf, apart.cost.total(), apart.life()},
                          std::array{whole.unavailability(), whole.mtbf, whole.cost.total(), whole.life()}, 1e-7));
        const PredictedPoint point = predictPlant(numbersOf(project), {3}, 1).points[0];
        const PredictedPoint expected = predict(chain, {.times = {3}}).points[0];
        EXPECT_TRUE(close(std::array{point.availability, point.survival, point.cost},
                          std::array{expected.availability, expected.survival, expected.cost}, 1e-7));
        Project perfect = project;
        perfect.system.value().components[1].rate = 0;
        EXPECT_TRUE(close(apart.plant->parts[1].importance,
                          1 - solve(compile(perfect).chain).unavailability() / whole.unavailability(), 1e-7, 1e-9));
    });
}

TEST(Systems, IdenticalUnitsAgreeWithTheRedundantUnitsTemplate) {
    for (const auto standby : {RedundancyTemplate::Standby::Hot, RedundancyTemplate::Standby::Cold}) {
        for (const int crews : {1, 2, 5}) {
            Project project = makeProject(
                RedundancyTemplate{.units = 5, .needed = 3, .crews = crews, .standby = standby, .commonCause = 0.03});
            const Solution expected = solve(project);
            project.model = {};
            project.system = System{{{"Unit", 5, "failure_rate", "repair_time", "repair_cost", "Crew", 3,
                                      "standby_wear", 0, "common_cause"}},
                                    atLeast(3, {name("Unit")}),
                                    {{"Crew", "crews", "crew_cost"}},
                                    "downtime_cost"};
            const Solution found = solve(project, Detail::WithLife);
            EXPECT_TRUE(
                close(std::array{found.unavailability(), found.mtbf, found.cost.total(), found.life()},
                      std::array{expected.unavailability(), expected.mtbf, expected.cost.total(), expected.life()}));
        }
    }
}

TEST(Systems, ABridgeHasItsTextbookPolynomial) {
    std::vector<Component> components;
    for (const char* each : {"A", "B", "C", "D", "E"}) {
        components.push_back({.name = each, .rate = 1, .repair = 0.25});
    }
    const Project bridge = plantOf(
        components, anyOf({allOf({name("A"), name("B")}), allOf({name("C"), name("D")}),
                           allOf({name("A"), name("E"), name("D")}), allOf({name("C"), name("E"), name("B")})}));
    const double p = 0.8;
    EXPECT_TRUE(
        close(solve(bridge).availability(), 2 * p * p + 2 * std::pow(p, 3) - 5 * std::pow(p, 4) + 2 * std::pow(p, 5)));
}

TEST(Systems, AColdPairThatMayNotStartLastsOneLifeAndMostOfAnother) {
    const Project pair =
        plantOf({{.name = "Set", .count = 2, .rate = 0.01, .running = 1, .startFailure = 0.1}}, anyOf({name("Set")}));
    EXPECT_TRUE(close(solve(pair).life(), 190));
    EXPECT_TRUE(mentions(solve(pair).warnings.at(0), {"Nobody mends", "Set"}));
}

TEST(Systems, ARareOutageKeepsItsDigits) {
    const Solution solution =
        solve(plantOf({{.name = "Unit", .count = 8, .rate = 1e-5, .repair = 1}}, anyOf({name("Unit")})));
    const double down = std::pow(1e-5 / (1 + 1e-5), 8);
    EXPECT_TRUE(close(solution.unavailability(), down));
    EXPECT_TRUE(close(solution.stops, 8 * down));
}

TEST(Systems, AGroupTooLargeIsRefusedWithItsCrewAndCanStillBeSimulated) {
    const Project project = oneCrew(30, 29);
    EXPECT_TRUE(refuses([&] { solve(project); }, {"Fitters", "30 components", "1,073,741,824 states", "Simulate"}));
    // In series, the first failure of any unit is the first outage.
    const Plant series = numbersOf(oneCrew(30, 30));
    double rate = 0;
    for (const PlantPart& part : series.parts) {
        rate += part.rate;
    }
    EXPECT_TRUE(agrees(simulatePlant(series, {2000, 10}).timeToFailure, 1 / rate));
}

TEST(Systems, TheBestCrewsAndSparesAreThoseOfTryingAll) {
    for (const double lost : {50.0, 5000.0, 200'000.0}) {
        Plant plant = numbersOf(with(example("pump-station"), {{"lost_output", lost}}));
        const Resources found = bestResources(plant);
        double least = infinity;
        for (plant.crews[0].count = 1; plant.crews[0].count <= 4; ++plant.crews[0].count) {
            for (plant.parts[0].stock = 0; plant.parts[0].stock <= 9; ++plant.parts[0].stock) {
                least = std::min(least, solvePlant(plant, Detail::Headline).cost.total());
            }
        }
        EXPECT_TRUE(close(found.best.cost.total(), least));
    }
}

TEST(Systems, MistakesNameTheirPlace) {
    const auto solving = [](Component component, Works works = name("Pump")) {
        return [=] { solve(plantOf({component}, works)); };
    };
    EXPECT_TRUE(refuses(solving({"Pump"}, name("Pumps")), {"works", "Pumps"}));
    EXPECT_TRUE(refuses(solving({.name = "Pump", .crew = "Fitter"}), {"component \"Pump\"", "Fitter"}));
    EXPECT_TRUE(refuses(solving({"Pump", 2.5}), {"component \"Pump\"", "whole"}));
    EXPECT_TRUE(refuses(solving({"Pump", 1, "rat"}), {"component \"Pump\"", "rat"}));
    EXPECT_TRUE(refuses(solving({"Pump", 3}, atLeast(4, {name("Pump")})), {"needs 4", "only 3"}));
}

TEST(Systems, TheySurviveTheFile) {
    forAll(5, [](Random& random) {
        const Project project = randomPlant(random);
        EXPECT_EQ(parseProject(projectText(project)).project, project);
    });
    const LoadedProject both =
        parseProject(R"({"format": 1, "time_unit": "year", "system": "mine", "model": {"states": [{"name": "A"}]}})");
    EXPECT_TRUE(mentions(both.warnings.at(0), {"system has no effect"}));
    EXPECT_TRUE(mentions(projectText(both.project), {R"("system": "mine")"}));
}

} // namespace sojourn::test
