#include "tests/app/run_command.hpp"

namespace sojourn::test {
namespace {

TEST(PolicyCommand, GivesTheTextbookPolicyForTheMachine) {
    const JsonAnswer answer({"policy", exampleFile("machine"), "--objective", "cost"});
    EXPECT_EQ(answer.json("/policy"), R"({"Inoperable":"Replace","Major":"Overhaul","Minor":"Leave","New":"Leave"})");
    EXPECT_EQ(answer.text("/rule"), "Overhaul when Major; Replace when Inoperable");
    EXPECT_TRUE(close(answer.number("/cost/total"), 5000.0 / 3));
    EXPECT_TRUE(close(answer.number("/long_run/Minor"), 5.0 / 7));
}

TEST(PolicyCommand, GivesTotalsForInterestAndForAHorizon) {
    const JsonAnswer discounted({"policy", exampleFile("machine"), "--interest", "8%"});
    EXPECT_TRUE(close(discounted.number("/values/New"), 1128323.789));
    const JsonAnswer three({"policy", exampleFile("machine"), "--horizon", "3"});
    EXPECT_EQ(three.number("/values/New"), 3203.125);
    EXPECT_EQ(three.text("/steps/0/Major"), "Overhaul");
    EXPECT_EQ(three.text("/steps/2/Major"), "Leave");
}

TEST(PolicyCommand, MixesActionsToMeetALimit) {
    const JsonAnswer answer({"policy", exampleFile("slip-ring-4"), "--max-failure-probability", "0.08"});
    EXPECT_TRUE(close(answer.number("/cost/total"), 266.5853659));
    EXPECT_TRUE(close(answer.number("/long_run/Failed"), 0.08));
    EXPECT_TRUE(close(answer.number("/mix/Slightly worn/Leave") + answer.number("/mix/Slightly worn/Maintain"), 1));
    EXPECT_EQ(answer.json("/mix/Worn"), R"({"Maintain":1})");
    EXPECT_TRUE(
        commandRefuses({"policy", exampleFile("slip-ring-4"), "--max-failure-probability", "0.01"}, {"0.0524"}));
}

TEST(PolicyCommand, SendsTheCrewWhereTheFerryIsFastest) {
    const JsonAnswer answer({"policy", exampleFile("ferry-crew"), "--objective", "reward:speed"});
    EXPECT_EQ(answer.text("/policy/Both down"), "Put 3 on engine 1");
    EXPECT_TRUE(close(answer.number("/rewards/speed"), 19.03707393));
}

TEST(PolicyCommand, PrintsTextAndCsv) {
    const std::string file = exampleFile("slip-ring-3");
    EXPECT_TRUE(mentions(run({"policy", file, "--objective", "time-to-failure"}).out,
                         {"Maintain when Worn or worse", "12.11 steps", "6.669 steps"}));
    EXPECT_TRUE(
        mentions(run({"policy", file, "--horizon", "2", "--csv"}).out, {"policy,Worn,Leave", "step:2,Good,Leave"}));
}

TEST(PolicyCommand, RefusesGoalsThatMakeNoSense) {
    const std::string file = exampleFile("machine");
    EXPECT_TRUE(commandRefuses({"policy", file, "--objective", "reward:speed"}, {"speed"}));
    EXPECT_TRUE(commandRefuses({"policy", file, "--interest", "0"}, {"interest", "above 0"}));
    EXPECT_TRUE(commandRefuses({"policy", file, "--horizon", "0"}, {"--horizon"}));
    EXPECT_TRUE(commandRefuses({"policy", file, "--max-failure-probability", "2"}, {"0 to 1"}));
    EXPECT_TRUE(commandRefuses({"policy", file, "--max-failure-probability", "0.5", "--horizon", "2"}, {"combined"}));
    EXPECT_TRUE(
        commandRefuses({"policy", file, "--objective", "time-to-failure", "--interest", "0.1"}, {"present value"}));
}

TEST(PolicyCommand, ASweepGivesEachPointItsBestPolicy) {
    const std::vector<std::string> words{"sweep",       exampleFile("slip-ring-imperfect"),
                                         "--objective", "cost",
                                         "--vary",      "alpha=0.1:1:0.3",
                                         "--vary",      "beta=0:0.25:0.25"};
    const JsonAnswer answer(words);
    EXPECT_TRUE(close(answer.number("/points/0/cost/total"), 599.9179937));
    EXPECT_EQ(answer.text("/points/0/policy/Failed"), "Maintain");
    EXPECT_EQ(answer.json("/points/7/valid"), "false");
    std::vector<std::string> csv = words;
    csv.emplace_back("--csv");
    EXPECT_TRUE(mentions(run(csv).out, {"policy:Good,policy:Worn,policy:Failed,error", "Leave,Leave,Maintain,"}));
}

} // namespace
} // namespace sojourn::test
