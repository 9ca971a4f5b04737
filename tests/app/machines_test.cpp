#include "core/project/file/file.hpp"
#include "tests/app/run_command.hpp"
#include <cmath>
#include <fmt/core.h>

namespace sojourn::test {

namespace {

class Machines : public testing::Test {
protected:
    [[nodiscard]] Words lives(const std::string& text, const Words& more) const {
        return Words{"fit", "lifetimes", scratch.file("lives.csv", text)} + more;
    }
    [[nodiscard]] Words repairs(const Words& more) const {
        return Words{"fit", "repairs", orders, "--id", "Pump", "--time", "Date", "--unit", "day", "--kind", "Type"} +
               more;
    }

    Scratch scratch;
    std::string project = scratch.path("machine.sojourn");
    std::string orders = scratch.file(
        "orders.csv", "Pump,Date,Type,Hours down,Cost\nA,2020-01-11,CM,2,10\nB,2020-01-21,CM,4,500\n"
                      "A,2020-01-26,CM,6,10\nA,2020-01-31,OH,9,70\nA,2020-02-05,Lube,0,1\nA,2020-02-20,CM,1,10\n");
};

} // namespace

// The exponential rate is the failures over the time in service.
TEST_F(Machines, LivesAreReadAsTheyAreKept) {
    const auto rate = [&](const std::string& text, const Words& more) {
        return JsonAnswer(lives(text, more)).number("/fits/exponential/rate");
    };
    EXPECT_TRUE(close(
        rate("Miles,Qty,State\n10,2,Broken\n30,6,OK\n", {"--time", "Miles", "--count", "Qty", "--event", "State"}),
        0.01));
    EXPECT_TRUE(close(rate("In,Out\n2020-01-01,2020-01-31\n2020-01-11,\n",
                           {"--time", "Out", "--start", "In", "--until", "2020-01-31", "--unit", "day"}),
                      0.02));
    EXPECT_TRUE(close(rate("In,Out\n1960,2000\n2010,\n", {"--time", "Out", "--start", "In", "--until", "2020"}), 0.02));
    // One of four fails before the look at 10.
    EXPECT_TRUE(close(rate("Good,Found\n0,10\n10,\n10,\n10,\n", {"--time", "Found", "--after", "Good"}),
                      -std::log(0.75) / 10, 1e-6));
    EXPECT_EQ(JsonAnswer(lives("Days\n0\n5\n9\n", {"--time", "Days", "--family", "weibull"})).number("/failures"), 3);
    EXPECT_TRUE(
        commandRefuses(lives("In,Out\n1960,2000\n1970,2004\n", {"--time", "Out"}), {"calendar years", "--start"}));
    EXPECT_TRUE(commandRefuses(lives("In,Out\n2001,2000\n", {"--time", "Out", "--start", "In"}), {"beginning"}));
    EXPECT_TRUE(mentions(run(lives("Age,Quantity\n5,2\n7,40\n", {"--time", "Age"})).messages, {"--count"}));
}

// With no failure, the chance of none is 5 % at the bound.
TEST_F(Machines, AKnownShapeBoundsTheScaleAndTheUnitReachesTheAdvice) {
    const JsonAnswer fit(lives("Bus,Km,Failed\nX,300,0\nY,400,0\n", {"--time", "Km", "--event", "Failed", "--id", "Bus",
                                                                     "--shape", "2", "--output", project}));
    EXPECT_TRUE(close(fit.number("/scale_at_least"), 500 / std::sqrt(std::log(20))));
    const JsonAnswer best({"replace", project, "--planned", "1", "--failure", "9", "--use", "100"});
    EXPECT_EQ(best.text("/unit") + best.text("/units/0/id"), "kmY");
    EXPECT_EQ(best.number("/period"), 100);
    EXPECT_TRUE(
        mentions(run({"replace", project, "--planned", "1", "--failure", "9"}).out, {" km, or on failure", "a km"}));
    EXPECT_EQ(run({"solve", project}).status, 0);
}

TEST_F(Machines, WorkOrdersGiveTheWorstFirstAndAnInterval) {
    const Words kinds{"--failure", "CM", "--overhaul", "OH", "--from", "2020-01-01"};
    const JsonAnswer fit(repairs(kinds + Words{"--until", "2020-03-01", "--cost", "Cost", "--downtime", "Hours down",
                                               "--model", "minimal", "--output", project}));
    EXPECT_TRUE(close(fit.number("/fits/constant/rate"), 4.0 / 120));
    EXPECT_EQ(fit.text("/machines/0/id"), "B");
    EXPECT_TRUE(close(fit.number("/machines/1/mtbf"), 20));
    EXPECT_TRUE(close(fit.number("/machines/1/mttr"), 3));
    EXPECT_EQ(JsonAnswer({"replace", project, "--planned", "1", "--failure", "5"}).number("/kept"), 1);
    // Today's ages are all as at the last row, on 20 February.
    ASSERT_EQ(run(repairs(kinds + Words{"--output", project})).status, 0);
    EXPECT_TRUE(close(JsonAnswer({"replace", project, "--planned", "1", "--failure", "5"}).number("/units/0/age"), 50));
    // Each is otherwise watched until its own last row.
    EXPECT_TRUE(close(JsonAnswer(repairs(kinds)).number("/fits/constant/rate"), 4.0 / 70));
    EXPECT_TRUE(commandRefuses(repairs({"--failure", "XX"}), {"--failure", "CM"}));
    EXPECT_TRUE(mentions(run(repairs({"--failure", "CM"})).messages, {"--from", "--overhaul"}));
    EXPECT_TRUE(mentions(run(repairs(kinds + Words{"--csv", "--threads", "1"})).out, {"constant,rate,"}));
}

TEST_F(Machines, UntidyWorkOrdersAreReadAsOtherRecordsAre) {
    const std::string untidy =
        scratch.file("untidy.txt", "Export \xe8|\nPump|Date|Cost|Site\nA|02/01/2020|9|us\nA|03/01/2020|9|them\n"
                                   "A|11/01/2020|1,5|us\nA|21/01/2020|tbd|us\n");
    const Words words{
        "fit", "repairs",      untidy,    "--id",      "Pump",       "--time",     "Date",         "--unit",
        "day", "--cost",       "Cost",    "--from",    "2020-01-01", "--encoding", "Windows-1250", "--separator",
        "bar", "--header-row", "2",       "--decimal", "comma",      "--dates",    "day-first",    "--skip-row",
        "3",   "--where",      "Site=us", "--missing", "tbd",        "--valid",    "0:99999",      "--skip-unreadable"};
    const JsonAnswer fit(words);
    EXPECT_TRUE(close(fit.number("/fits/constant/rate"), 0.1));
    EXPECT_EQ(fit.number("/machines/0/cost"), 1.5);
    EXPECT_TRUE(commandRefuses(words + Words{"--year-from-name", "--sheet", "1"}, {"--year-from-name"}));
}

TEST_F(Machines, ReplaceTakesATypedLife) {
    const Words typed{"replace", "--weibull", "100,1", "--unit", "month", "--planned", "1", "--failure", "5"};
    EXPECT_TRUE(mentions(run(typed).out, {"No age pays: nothing wears out"}));
    // With minimal repair at a constant rate, an overhaul every 20 adds its own discounted cost.
    const JsonAnswer answer(typed + Words{"--kept", "1", "--present", "20", "--interest", "0.01", "--threads", "1"});
    EXPECT_TRUE(close(answer.number("/present_cost"), 0.05 + std::log(1.01) / (std::pow(1.01, 20) - 1), 1e-4));
    EXPECT_TRUE(mentions(run(typed + Words{"--csv"}).out, {"age,cost"}));
    EXPECT_TRUE(commandRefuses(typed + Words{"--kept", "2"}, {"--kept"}));
    EXPECT_TRUE(commandRefuses({"replace", "--planned", "1", "--failure", "5", "--json"}, {"--weibull"}));
    saveProject(modelOf({Transition::atRate("Good", "Failed", 0.1)}), project);
    EXPECT_TRUE(commandRefuses({"replace", project, "--planned", "1", "--failure", "5"}, {"no life"}));
    EXPECT_TRUE(commandRefuses({"replace", project, "--scenario", "Lean"}, {"Lean"}));
}

TEST_F(Machines, ACurveFindsWhatHeatDoesAndLeadsToGrades) {
    std::string text = "Hours,Heat,Wear\n";
    for (int row = 0; row < 30; ++row) {
        const int heat = 40 + 10 * (row % 3);
        text += fmt::format("{},{},{}\n", 10 + row, heat, std::pow((10 + row) * std::exp(0.03 * (heat - 50)) / 10, 2));
    }
    const JsonAnswer fit({"fit", "curve", scratch.file("wear.csv", text), "--x", "Hours", "--y", "Wear", "--covariate",
                          "Heat", "--bands", "4,9", "--output", project});
    EXPECT_TRUE(close(fit.number("/covariates/Heat/factor"), std::exp(0.03), 1e-5));
    EXPECT_TRUE(close(fit.number("/fits/quartic/c"), 0.01, 1e-3));
    EXPECT_TRUE(close(JsonAnswer({"solve", project}).number("/mttf/1"), 30, 1e-4));
    const std::string hump = scratch.file("hump.csv", "Hours,Wear\n1,1\n2,5\n3,8\n4,9\n5,10\n6,9\n7,8\n8,6\n9,4\n");
    EXPECT_TRUE(mentions(run({"fit", "curve", hump, "--x", "Hours", "--y", "Wear"}).messages, {"turns back"}));
}

} // namespace sojourn::test
