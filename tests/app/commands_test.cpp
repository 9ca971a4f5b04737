#include "app/cli/command.hpp"
#include "core/base/text.hpp"
#include "core/project/file/file.hpp"
#include "tests/app/run_command.hpp"

#include <limits>

namespace sojourn::test {
namespace {

std::string engine() {
    return exampleFile("diesel-engine");
}

} // namespace

TEST(Commands, SolveAppliesTheScenarioAndThenSet) {
    const JsonAnswer answer({"solve", engine(), "--set", "inspect_1=3", "--set", "inspect_2=6", "--set",
                             "inspect_3=inspect_2", "--scenario", "Run to failure"});
    EXPECT_NEAR(answer.number("/cost/total"), 10.8147, 5e-5);
    EXPECT_TRUE(close(answer.number("/availability") + answer.number("/unavailability"), 1));
    EXPECT_EQ(answer.number("/mttf/Failed"), 0);
    EXPECT_EQ(answer.json("/warnings"), "[]");
}

TEST(Commands, WhatIsInfiniteIsNull) {
    const JsonAnswer answer({"solve", engine(), "--set", "wear_3=0"});
    EXPECT_EQ(answer.json("/mtbf"), "null");
    EXPECT_EQ(answer.json("/mttf/Normal"), "null");
}

TEST(Commands, SweepMarksImpossiblePoints) {
    const JsonAnswer answer(
        {"sweep", engine(), "--vary", "minor_restores=0.9:1:0.1", "--vary", "inspect_1=0.1:0.3:0.1"});
    ASSERT_EQ(answer.size("/points"), 6U);
    EXPECT_EQ(answer.json("/points/2/set"), R"({"inspect_1":0.3,"minor_restores":0.9})");
    EXPECT_EQ(answer.json("/points/2/valid"), "true");
    EXPECT_EQ(answer.json("/points/3/valid"), "false");
    EXPECT_TRUE(mentions(answer.text("/points/3/error"), {"Minor job on minor", "1.06"}));
}

TEST(Commands, SweepDoesNotJudgeTheValueThatItReplaces) {
    const JsonAnswer answer(
        {"sweep", engine(), "--set", "wear_1=-1", "--set", "minor_time=0.5-wear_1", "--vary", "wear_1=0.1:0.6:0.5"});
    EXPECT_EQ(answer.json("/points/0/valid"), "true");
    EXPECT_EQ(answer.json("/points/1/valid"), "false");
}

TEST(Commands, TheNumberOfThreadsChangesNothing) {
    const auto onThreads = [](const char* threads) {
        return run({"optimize", engine(), "--vary", "inspect_1", "--vary", "inspect_2", "--vary", "inspect_3",
                    "--whole", "--json", "--threads", threads})
            .out;
    };
    EXPECT_EQ(onThreads("1"), onThreads("2"));
    EXPECT_TRUE(mentions(onThreads("1"), {R"("on_bound": {"inspect_3": "high"})"}));
}

TEST(Commands, TextAndCsvHoldTheSameFigures) {
    EXPECT_TRUE(mentions(run({"solve", engine()}).out, {"10.81 million LKR a year", "34.03 years", "Minor, unseen"}));
    EXPECT_TRUE(mentions(run({"solve", engine(), "--csv"}).out,
                         {"key,name,value\n", "cost,total,10.8146", "long_run,\"Minor, unseen\",0.2"}));
    EXPECT_TRUE(mentions(run({"sweep", engine(), "--vary", "inspect_1=3:4:1", "--csv"}).out,
                         {"inspect_1,cost,", "\n3,10.8146"}));
    EXPECT_TRUE(mentions(run({"predict", engine(), "--at", "0", "--csv"}).out,
                         {"time,availability,survival,cost,", "\n0,1,1,0,1,0"}));
}

TEST(Commands, EachHasHelpWithAnExample) {
    for (const cli::Command& command : cli::allCommands()) {
        std::vector<std::string> words = split(command.name, ' ');
        words.emplace_back("--help");
        const Outcome outcome = run(words);
        EXPECT_EQ(outcome.status, 0);
        EXPECT_TRUE(mentions(outcome.out, {"Example:\n  sojourn-cli " + command.name}));
    }
}

TEST(Commands, BadRequestsNameThePlaceAndTheRemedy) {
    EXPECT_TRUE(commandRefuses({"slove", engine()}, {"slove", "\"solve\""}));
    EXPECT_TRUE(commandRefuses({"solve", "absent.sojourn"}, {"absent.sojourn", "cannot be read"}));
    EXPECT_TRUE(commandRefuses({"solve", engine(), "--set", "wear_1=-1"}, {"diesel-engine.sojourn", "wear_1", "-1"}));
    EXPECT_TRUE(commandRefuses({"solve", engine(), "--set", "wear_1=1,5"}, {"wear_1", "point"}));
    EXPECT_TRUE(commandRefuses({"solve", engine(), "--set", "wear_1"}, {"--set", "NAME=VALUE"}));
    EXPECT_TRUE(commandRefuses({"solve", engine(), "--scenario", "Run to fail"}, {"Run to failure"}));
    EXPECT_TRUE(commandRefuses({"solve", engine(), "--timers", "calendar"}, {"--timers", "fixed"}));
    EXPECT_TRUE(commandRefuses({"solve", engine(), "--json", "--csv"}, {"--json", "--csv"}));
    EXPECT_TRUE(commandRefuses({"predict", engine(), "--at", "1,soon"}, {"--at", "soon"}));
    EXPECT_TRUE(commandRefuses({"predict", engine(), "--at=-1"}, {"-1", "0 or more"}));
    EXPECT_TRUE(commandRefuses({"predict", engine(), "--at", "1", "--from", "Normol"}, {"--from", "\"Normal\""}));
    EXPECT_TRUE(commandRefuses({"optimize", engine(), "--vary", "wear_1"}, {"wear_1", "range"}));
    EXPECT_TRUE(commandRefuses({"sweep", engine(), "--vary", "wear_1=2:1:1"}, {"wear_1", "low end"}));
    EXPECT_TRUE(commandRefuses({"sweep", engine(), "--vary", "wear_1=1:2:0"}, {"wear_1", "step"}));
}

TEST(Commands, NoneWritesOverItsOwnInput) {
    const Scratch scratch;
    const std::string file = scratch.file("engine.sojourn", projectText(diesel()));
    EXPECT_TRUE(commandRefuses(
        {"convert", file, "--step", "0.01", "--method", "exact", "--output", scratch.path("./engine.sojourn")},
        {"--output", "write over"}));
    EXPECT_TRUE(loadProject(file).project == diesel());
}

TEST(Commands, GridsPastTheLimitsAreRefused) {
    EXPECT_TRUE(commandRefuses({"sweep", engine(), "--vary", "wear_1=0:1:1e-6"}, {"limit", "1,000,000"}));
    EXPECT_TRUE(commandRefuses({"sweep", engine(), "--vary", "wear_1=0:1e300:1e-300"}, {"limit"}));
    EXPECT_TRUE(
        commandRefuses({"optimize", engine(), "--whole", "--vary", "wear_1=1:10001", "--vary", "wear_2=1:10000"},
                       {"limit", "100,000,000"}));
}

TEST(Commands, WarningsGoIntoJsonOrToStandardError) {
    const Scratch scratch;
    Project project = diesel();
    project.unknown = {{"scenarois", "[]"}};
    const std::string file = scratch.file("typo.sojourn", projectText(project));
    EXPECT_TRUE(mentions(JsonAnswer({"solve", file}).text("/warnings/0"), {"scenarois", "scenarios"}));
    EXPECT_TRUE(mentions(run({"solve", file}).messages, {"Warning", "scenarois"}));
}

TEST(Commands, TheLargestSeedDoesNotOverflow) {
    constexpr std::int64_t most = std::numeric_limits<std::int64_t>::max();
    cli::Arguments arguments;
    arguments.add("--seed", {std::to_string(most)});
    EXPECT_EQ(arguments.whole("--seed", 0, most), most);
}

} // namespace sojourn::test
