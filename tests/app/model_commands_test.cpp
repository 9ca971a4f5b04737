#include "core/base/files.hpp"
#include "tests/app/run_command.hpp"

#include <cmath>

namespace sojourn::test {
namespace {

TEST(ModelExamples, TheFerryIsFastestWithTheWholeCrewOnEngineOne) {
    const std::vector<std::pair<std::string, double>> speeds{{"All on engine 1", 19.03707393},
                                                             {"Two on engine 1", 18.95353252},
                                                             {"Two on engine 2", 18.83819629},
                                                             {"All on engine 2", 18.66864839}};
    for (const auto& [split, speed] : speeds) {
        const JsonAnswer answer({"solve", exampleFile("ferry"), "--scenario", split});
        EXPECT_TRUE(close(answer.number("/rewards/speed"), speed, 1e-8));
        EXPECT_TRUE(close(answer.number("/mttf/Both run"), 97.0 / 75));
    }
}

TEST(ModelExamples, TheHelicopterHasThePublishedReadinessOnlyFromThePublishedRates) {
    EXPECT_NEAR(JsonAnswer({"solve", exampleFile("helicopter-rates")}).number("/availability"), 0.820, 5e-4);
    const JsonAnswer stays({"solve", exampleFile("helicopter")});
    EXPECT_NEAR(stays.number("/availability"), 0.96152, 1e-5);
    EXPECT_EQ(stays.size("/warnings"), 0U);
}

TEST(ModelExamples, TheValveMatchesTheClosedFormOfAProofTest) {
    const double stuckAtTest = -std::expm1(-2e-6 * 8760);
    const double stuck = (8760 - stuckAtTest / 2e-6) / (8760 + 8 * stuckAtTest);
    EXPECT_TRUE(close(JsonAnswer({"solve", exampleFile("trip-valve")}).number("/long_run/Stuck"), stuck));
}

TEST(SimulateCommand, GivesIntervalsAroundTheExactValues) {
    const std::vector<std::string> words{"simulate", exampleFile("ferry"), "--runs", "20000", "--until", "5"};
    const JsonAnswer answer(words);
    EXPECT_NEAR(answer.number("/time_to_failure/mean"), 97.0 / 75, 0.04);
    EXPECT_LT(answer.number("/rewards/speed/low"), answer.number("/rewards/speed/mean"));
    EXPECT_NEAR(answer.number("/states/Both down/mean"), 0.023, 0.001);
    EXPECT_TRUE(mentions(run(words).out, {"20,000 runs", "Exact", "1.293"}));
    EXPECT_TRUE(commandRefuses({"simulate", exampleFile("ferry"), "--until", "-1"}, {"until", "above 0"}));
}

TEST(SimulateCommand, HasNoTimeToFailureUnlessFailureIsCertain) {
    const JsonAnswer answer({"simulate", exampleFile("ferry"), "--runs", "10", "--until", "5", "--set", "fail_1=0"});
    EXPECT_EQ(answer.json("/time_to_failure"), "null");
}

TEST(ConvertCommand, ExactStepsKeepTheCourseAndTheCost) {
    const Scratch scratch;
    const std::string steps = scratch.path("steps.sojourn");
    const JsonAnswer converted({"convert", exampleFile("diesel-engine"), "--step", "0.25", "--output", steps});
    EXPECT_EQ(converted.json("/largest_difference"), "null");
    const JsonAnswer before({"predict", exampleFile("diesel-engine"), "--at", "2"});
    const JsonAnswer after({"predict", steps, "--at", "8"});
    for (const char* pointer : {"/points/0/states/Failed", "/points/0/availability", "/points/0/cost"}) {
        EXPECT_TRUE(close(after.number(pointer), before.number(pointer))) << pointer;
    }
    EXPECT_TRUE(commandRefuses({"convert", steps, "--step", "1", "--output", steps + ".again"}, {"already", "steps"}));
}

TEST(ConvertCommand, RefusesALongFirstOrderStepWithOneThatWorks) {
    const Scratch scratch;
    const auto words = [&](const std::string& step) {
        return std::vector<std::string>{"convert",  exampleFile("ferry"), "--step",   step,
                                        "--method", "first-order",        "--output", scratch.path("steps.sojourn")};
    };
    EXPECT_TRUE(commandRefuses(words("0.5"), {"Only engine 2 runs", "longest step", "0.0243902"}));
    EXPECT_GT(JsonAnswer(words("0.0243902")).number("/largest_difference"), 0.3);
    EXPECT_TRUE(
        close(JsonAnswer({"solve", scratch.path("steps.sojourn")}).number("/rewards/speed"), 19.03707393, 1e-8));
    EXPECT_TRUE(commandRefuses({"convert", exampleFile("trip-valve"), "--step", "1", "--output", scratch.path("x")},
                               {"fixed timer"}));
}

TEST(ExportCommand, ImportReadsBackWhatItWrites) {
    const Scratch scratch;
    const JsonAnswer original({"solve", exampleFile("diesel-engine")});
    const std::string project = scratch.path("back.sojourn");

    const JsonAnswer exported({"export", exampleFile("diesel-engine"), "--output", scratch.path("d.tra")});
    EXPECT_EQ(exported.size("/files"), 2U);
    EXPECT_TRUE(mentions(exported.json("/warnings"), {"Costs"}));
    EXPECT_EQ(
        JsonAnswer({"import", scratch.path("d.tra"), "--failed", "failed", "--output", project}).number("/states"), 14);
    EXPECT_TRUE(close(JsonAnswer({"solve", project}).number("/availability"), original.number("/availability")));

    for (const std::string& matrix : {scratch.path("d.csv"), scratch.path("d.xlsx")}) {
        EXPECT_EQ(run({"export", exampleFile("diesel-engine"), "--output", matrix}).status, 0);
        EXPECT_EQ(JsonAnswer({"import", matrix, "--failed", "failed", "--output", project}).text("/time"),
                  "continuous");
        const std::string life = "/mttf/Minor, known";
        EXPECT_TRUE(close(JsonAnswer({"solve", project}).number(life), original.number(life)));
    }

    EXPECT_TRUE(commandRefuses({"export", project, "--output", scratch.path("d.txt")}, {".csv", ".tra"}));
    EXPECT_TRUE(
        commandRefuses({"import", scratch.path("d.csv"), "--failed", "Faild", "--output", project}, {"Failed"}));
}

TEST(AnalyseCommand, AnswersWhatItIsAskedFor) {
    const JsonAnswer answer({"analyse", exampleFile("ferry"), "--to", "Both down", "--at", "0.1", "--within", "1%"});
    EXPECT_EQ(answer.json("/ergodic"), "true");
    EXPECT_TRUE(close(answer.number("/passage_time/Only engine 2 runs"), 1.16));
    EXPECT_TRUE(close(answer.number("/matrix/Both run/Both down"), 0.01953921593, 1e-8));
    EXPECT_GT(answer.number("/time_to_settle"), 0.1);
    EXPECT_TRUE(mentions(run({"analyse", exampleFile("ferry"), "--csv"}).out, {"class,Both down"}));
    EXPECT_TRUE(commandRefuses({"analyse", exampleFile("ferry"), "--at", "-1"}, {"0 or more"}));
}

} // namespace
} // namespace sojourn::test
