#include "core/base/files.hpp"
#include "core/project/file/file.hpp"
#include "core/project/settings/records/records_settings.hpp"
#include "core/project/templates/inspection_template.hpp"
#include "tests/app/run_command.hpp"
#include "tests/support/simulated_records.hpp"
#include <cmath>
#include <nlohmann/json.hpp>

namespace sojourn::test {

namespace {

class Planning : public testing::Test {
protected:
    Planning() {
        saveProject(modelOf({Transition::atRate("Good", "Worn", 0.1), Transition::atRate("Worn", "Failed", 0.25)}),
                    wear);
    }

    [[nodiscard]] Words plan(const Words& more) const {
        return Words{"plan", wear,        "--inspection", "0.2,0",       "--renewal",
                     "4,0",  "--failure", "30,0.5",       "--intervals", "1:8:1"} +
               more;
    }
    [[nodiscard]] Words programme(const Words& more) const {
        return Words{"programme",  roads,  "--id",         "Id",       "--time",        "Seen",     "--state", "Grade",
                     "--wear",     wear,   "--treatments", treatments, "--grade-cost",  "Failed=3", "--years", "3",
                     "--interest", "0.05", "--size",       "Area",     "--consequence", "Area * 2"} +
               more;
    }

    Scratch scratch;
    std::string wear = scratch.path("wear.sojourn");
    std::string treatments = scratch.file("work.csv", "Name;Grade;Result;Cost;Success;Time\nPatch;Worn;Good;1,5;80 %;2 "
                                                      "days\nRebuild;Worn;new;6;;\nRebuild;Failed;new;6;1;0\n");
    std::string roads =
        scratch.file("roads.csv", "Id,Seen,Grade,Area,Lat,Lon,Street\n007,2024-01-01,Failed,10,52.1,5.2,=Elm\nB,2024-"
                                  "01-01,Worn,20,52.2,5.3,Oak\nC,2024-01-01,Good,30,,,Yew\n");
};

} // namespace

TEST_F(Planning, RulesThatNeverActCostWhatRunningToFailureDoes) {
    const Words idle{
        "--per-grade", "--first-interval", "2", "--rule", "Good=Leave,2", "--rule", "Worn=Leave,2", "--grade-cost",
        "Worn=0.5",    "--downtime-cost",  "10"};
    EXPECT_TRUE(close(JsonAnswer(plan(idle)).number("/run_to_failure/cost"), (30 + 0.5 * 4 + 10 * 0.5) / 14.5, 1e-6));
    EXPECT_TRUE(close(JsonAnswer(plan(idle)).number("/failure_rate"), 1 / 14.5, 1e-6));
    // A life's discount is that of its two stays, and then of the stop.
    const double rate = std::log(1.05);
    const double reached = 0.1 / (0.1 + rate) * 0.25 / (0.25 + rate);
    const JsonAnswer discounted(plan({"--interest", "5%"}));
    EXPECT_TRUE(close(discounted.number("/run_to_failure/cost") / rate,
                      30 * reached / (1 - reached * std::exp(-0.5 * rate)), 1e-9));
    EXPECT_TRUE(close(discounted.number("/present_value") * rate, discounted.number("/cost/total")));
}

TEST_F(Planning, RulesUseTreatmentsLimitsAndHiddenFailures) {
    const JsonAnswer patched(plan({"--per-grade", "--treatments", treatments}));
    EXPECT_EQ(patched.text("/rules/Worn/action"), "Patch");
    EXPECT_EQ(patched.json("/interval"), "null");
    EXPECT_LT(patched.number("/cost/total"), patched.number("/one_interval/cost"));
    EXPECT_LE(JsonAnswer(plan({"--per-grade", "--max-failure-rate", "0.012"})).number("/failure_rate"), 0.012);
    EXPECT_TRUE(mentions(JsonAnswer(plan({"--hidden-failure"})).json("/warnings"), {"--grade-cost"}));
    EXPECT_TRUE(commandRefuses(plan({"--rule", "Good=Patch,2", "--treatments", treatments}), {"Patch", "Good"}));
    EXPECT_TRUE(commandRefuses(plan({"--by", "Site"}), {"--by", "covariate"}));
    EXPECT_TRUE(commandRefuses(
        plan({"--treatments", scratch.file("bad.csv", "Name,Grade,Result,Cost,Success\nPatch,Worn,Good,1,80\n")}),
        {"bad.csv", "row 2", "Success"}));
}

TEST_F(Planning, EachKindGetsItsOwnRules) {
    const std::string poles =
        scratch.file("poles.csv", example("poles-records").sections.get<RecordsSettings>().content());
    const Words words{"plan",      poles,         "--id",        "Pole",         "--time",     "Age",       "--state",
                      "Grade",     "--covariate", "Site",        "--inspection", "0.2,1day",   "--renewal", "4,2day",
                      "--failure", "30,7day",     "--intervals", "1:20:1",       "--per-grade"};
    const JsonAnswer both(words + Words{"--by", "Site"});
    const JsonAnswer inland(words + Words{"--for", "Site=inland"});
    EXPECT_TRUE(close(both.number("/kinds/Site=inland/cost/total"), inland.number("/cost/total")));
    EXPECT_TRUE(mentions(inland.json("/warnings"), {"Site inland"}));
    EXPECT_TRUE(inland.number("/doubt/cost/0") < inland.number("/cost/total") &&
                inland.number("/cost/total") < inland.number("/doubt/cost/1"));
}

TEST_F(Planning, AProgrammeIsHandedOverWithTheRegistersColumns) {
    const JsonAnswer answer(programme({"--budget", "60,0,30", "--gap", "2", "--date", "2024-01-01", "--latitude", "Lat",
                                       "--longitude", "Lon", "--output", scratch.path("jobs.geojson")}));
    ASSERT_EQ(answer.size("/jobs"), 2);
    EXPECT_EQ(answer.text("/jobs/0/id") + answer.text("/jobs/0/treatment") + answer.text("/jobs/1/treatment"),
              "007RebuildPatch");
    const auto feature = nlohmann::json::parse(readFile(scratch.path("jobs.geojson")))["features"][0];
    EXPECT_EQ(feature["geometry"]["coordinates"].dump(), "[5.2,52.1]");
    EXPECT_EQ(feature["properties"]["Street"], "=Elm");
    ASSERT_EQ(run(programme({"--budget", "60,0,30", "--gap", "2", "--output", scratch.path("jobs.csv")})).status, 0);
    EXPECT_TRUE(mentions(readFile(scratch.path("jobs.csv")), {"2024,007,'=Elm,Rebuild,60,"}));
    EXPECT_TRUE(
        commandRefuses(programme({"--budget", "60", "--output", scratch.path("none.geojson")}), {"--latitude"}));
}

TEST_F(Planning, AProgrammeTakesCommitmentsFailuresAndTargets) {
    const std::string commit = scratch.file("commit.csv", "Asset,Year,Treatment\nC,2,Rebuild\n007,1,none\n");
    EXPECT_TRUE(commandRefuses(programme({"--budget", "100", "--commit", commit}), {"year 2"}));
    EXPECT_GE(JsonAnswer(programme({"--budget", "200", "--commit", commit})).number("/years/1/spend"), 180);
    EXPECT_LT(
        JsonAnswer(programme({"--budget", "0", "--failure", "20", "--since", "0"})).number("/years/1/grades/Failed"),
        0.5);
    EXPECT_LE(JsonAnswer(programme({"--target", "Failed=0.2"})).number("/years/2/shares/Failed"), 0.2);
    EXPECT_TRUE(commandRefuses(programme({"--budget", "1,2"}), {"2 budgets for 3 years"}));
    EXPECT_TRUE(commandRefuses(programme({}), {"--budget", "--target"}));
}

TEST_F(Planning, RiskRanksALargeAssetAboveALikelierOne) {
    const std::string file =
        scratch.file("two.csv", "Id,Seen,Grade,Area\nsmall,2024-01-01,Worn,1\nlarge,2024-01-01,Good,100\n");
    const Words words{"rank",    file,    "--id",   "Id", "--time", "Seen",
                      "--state", "Grade", "--wear", wear, "--size", "Area"};
    EXPECT_EQ(JsonAnswer(words).text("/assets/0/id"), "small");
    EXPECT_EQ(JsonAnswer(words + Words{"--by-risk"}).text("/assets/0/id"), "large");
}

TEST_F(Planning, StopsAreAFigureAnObjectiveAndALimit) {
    // With no inspections an asset stops only to fail, which it also does suddenly.
    Project project =
        with(makeProject(InspectionTemplate{.stages = {"New", "Worn"}}),
             {{"inspect_1", 0}, {"inspect_2", 0}, {"wear_1", 0.5}, {"wear_2", 0.5}, {"sudden_failure", 0.5}});
    const std::string file = scratch.path("template.sojourn");
    saveProject(project, file);
    const double stops = 1 / (1 + 0.5 * 1 + 8.0 / 52);
    EXPECT_TRUE(close(JsonAnswer({"solve", file}).number("/stops"), stops));
    // Inspections that miss all wear prevent nothing.
    EXPECT_TRUE(close(
        JsonAnswer({"solve", file, "--set", "inspect_1=4", "--set", "missed_2=1"}).number("/mttf_operating/New"), 1.5));
    const Words search{"optimize", file, "--vary", "inspect_1=0:20"};
    EXPECT_EQ(JsonAnswer(search + Words{"--objective", "stops"}).number("/set/inspect_1"), 0);
    EXPECT_GT(JsonAnswer(search).number("/stops"), 1.5);
    EXPECT_NEAR(JsonAnswer(search + Words{"--max-stops", "1.5"}).number("/stops"), 1.5, 1e-4);
    EXPECT_TRUE(commandRefuses(search + Words{"--max-stops", "0.1"}, {"stops"}));
}

} // namespace sojourn::test
