#include "core/project/file/file.hpp"
#include "tests/app/run_command.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/plants.hpp"
#include "tests/support/samples.hpp"
#include <cmath>

namespace sojourn::test {

TEST(PfdCommand, ItMeetsTheStandardsTableAndWritesItsProject) {
    const Scratch scratch;
    const Words channels{"pfd", "--voting", "2oo3", "--rate", "2.5e-6", "--test", "1year", "--repair", "8hour"};
    // IEC 61508-6, table B.3, gives 2.7e-5.
    const JsonAnswer answer(channels +
                            Words{"--diagnostic", "0.9", "--beta", "2%", "--output", scratch.path("trip.sojourn")});
    EXPECT_TRUE(close(answer.number("/pfd"), 2.7e-5, 0.03));
    EXPECT_EQ(answer.number("/sil"), 4);
    EXPECT_EQ(JsonAnswer({"solve", scratch.path("trip.sojourn")}).number("/unavailability"), answer.number("/pfd"));
    EXPECT_TRUE(mentions(run(channels).out, {"not a certificate"}));
    EXPECT_TRUE(commandRefuses(channels + Words{"--test-coverage", "0.9"}, {"--overhaul", "never be found"}));
    EXPECT_TRUE(commandRefuses({"pfd", "--voting", "3oo2", "--rate", "1e-6", "--test", "1year"}, {"--voting", "3oo2"}));
}

TEST(SystemCommands, SweepsSearchesAndPredictionsWorkOnCounts) {
    const Scratch scratch;
    Project project = plantOf({{.name = "Unit", .count = "units", .rate = 0.1, .repair = 1, .repairCost = 11}},
                              anyOf({Works::named("Unit")}));
    project.parameters = {{.name = "units", .value = 1}};
    project.system.value().downtimeCost = 1000;
    const std::string file = scratch.file("units.sojourn", projectText(project));
    EXPECT_TRUE(close(JsonAnswer({"sweep", file, "--vary", "units=1:3:1"}).number("/points/2/unavailability"),
                      std::pow(11, -3)));
    // Each unit costs 1, and the lost output is 1000 / 11^units.
    EXPECT_EQ(JsonAnswer({"optimize", file, "--vary", "units=1:8"}).number("/set/units"), 3);
    EXPECT_TRUE(close(JsonAnswer({"predict", file, "--at", "2"}).number("/points/0/survival"), std::exp(-0.2)));
    EXPECT_EQ(JsonAnswer({"predict", file, "--at", "0", "--from", "Unit"}).number("/points/0/availability"), 0);
    EXPECT_TRUE(close(JsonAnswer({"simulate", file, "--until", "1000", "--runs", "200"}).number("/availability/mean"),
                      10.0 / 11, 0.003));
    EXPECT_TRUE(commandRefuses({"policy", file}, {"system"}));
}

TEST(ResourcesCommand, OneMoreIsWorthTheDifferenceBetweenTwoSolutions) {
    const std::string file = exampleFile("pump-station");
    const JsonAnswer answer({"resources", file});
    EXPECT_TRUE(close(answer.number("/resources/1/one_more_saves"),
                      JsonAnswer({"solve", file}).number("/cost/total") -
                          JsonAnswer({"solve", file, "--set", "pump_spares=2"}).number("/cost/total")));
}

TEST(SystemCommands, TheyTakeTheUsualOptions) {
    const Words csv{"--csv", "--threads", "1"};
    EXPECT_TRUE(mentions(
        run(Words{"resources", exampleFile("pump-station"), "--scenario", "A second fitter", "--timers", "fixed"} + csv)
            .out,
        {"crew,Fitters,2,1,"}));
    EXPECT_TRUE(mentions(run(Words{"pfd", "--voting", "1oo1", "--rate", "5e-7", "--test", "12month"} + csv).out,
                         {"pfd,sil,longest_test", "0.00219"}));
    EXPECT_TRUE(
        commandRefuses({"resources", exampleFile("pump-station"), "--policy", "Pump=Mend", "--json"}, {"Pump"}));
}

TEST(SystemCommands, ASystemIsConvertedAsItsWholeChain) {
    const Scratch scratch;
    const std::string file = exampleFile("pump-station");
    EXPECT_EQ(run({"convert", file, "--step", "0.001", "--output", scratch.path("steps.sojourn")}).status, 0);
    EXPECT_TRUE(close(JsonAnswer({"solve", scratch.path("steps.sojourn")}).number("/unavailability"),
                      JsonAnswer({"solve", file}).number("/unavailability"), 1e-7));
}

} // namespace sojourn::test
