#include "core/project/file/file.hpp"
#include "tests/app/run_command.hpp"
#include "tests/support/simulated_records.hpp"
#include <cmath>

namespace sojourn::test {

namespace {

class Trust : public testing::Test {
protected:
    [[nodiscard]] Words on(Words command, const Words& more) const {
        command.insert(command.end(), {records, "--id", "Id", "--time", "Age", "--state", "Grade"});
        command.insert(command.end(), more.begin(), more.end());
        return command;
    }
    /// Three grades that are left at the rate 0.1, of which the first is read as the second one time in five.
    [[nodiscard]] std::string wear(TimeUnit unit = TimeUnit::Year) const {
        const double rate = 0.1 * Calendar().factor(unit, TimeUnit::Year);
        Project project = modelOf({Transition::atRate("1", "2", rate), Transition::atRate("2", "Failed", rate)});
        project.timeUnit = unit;
        stateOf(project, "1").seenAs = {{"2", 0.2}};
        saveProject(project, scratch.path("wear.sojourn"));
        return scratch.path("wear.sojourn");
    }

    Scratch scratch;
    std::string records =
        scratch.file("records.csv", csvOf(recordsIn({.meanStays = {10, 6, 4}, .misread = 0.1, .renewals = 0.1}, 250)));
};

} // namespace

TEST_F(Trust, AFitReportsMisgradingAndRepairsAndKeepsThemInItsProject) {
    const std::string output = scratch.path("fit.sojourn");
    const JsonAnswer fit(
        on({"fit", "inspections"}, {"--model", "per-state", "--misgrading", "--repairs", "--output", output}));
    EXPECT_NEAR(fit.number("/seen_as/1/2"), 0.1, 0.03);
    EXPECT_NEAR(fit.number("/repairs/4/1"), 0.1, 0.04);
    EXPECT_TRUE(fit.number("/mean_life/low") < 20 && fit.number("/mean_life/high") > 20);
    EXPECT_NEAR(loadProject(output).project.model.states[0].seenAs.front().value.number(), fit.number("/seen_as/1/2"),
                1e-5);
    EXPECT_TRUE(mentions(JsonAnswer(on({"fit", "inspections"}, {"--model", "per-state"})).json("/warnings"),
                         {"biased", "--misgrading", "--repairs"}));
    EXPECT_TRUE(
        commandRefuses(on({"fit", "inspections"}, {"--model", "per-state", "--misread", "1-2"}), {"--misread", "1>2"}));
}

TEST_F(Trust, TheBestModelSaysWhatItChose) {
    const JsonAnswer fit(on({"fit", "inspections"}, {"--model", "best"}));
    EXPECT_EQ(fit.json("/chosen/misgrading") + fit.json("/chosen/repairs"), "truetrue");
    EXPECT_TRUE(mentions(fit.json("/reasons"), {"misgrading and unrecorded repairs"}));
}

TEST_F(Trust, APoorVerdictStandsBesideARanking) {
    EXPECT_EQ(JsonAnswer(on({"backtest"}, {"--cut", "22", "--model", "per-state"})).text("/verdict"), "poor");
    const JsonAnswer right(on({"backtest"}, {"--cut", "22", "--model", "per-state", "--misgrading", "--repairs"}));
    EXPECT_LT(right.number("/brier"), right.number("/brier_unchanged"));
    EXPECT_TRUE(
        mentions(JsonAnswer(on({"rank"}, {"--model", "per-state"})).text("/warnings/0"), {"fails its back-test"}));
    EXPECT_EQ(JsonAnswer(on({"rank"}, {"--model", "per-state", "--misgrading", "--repairs"})).json("/warnings"), "[]");
    EXPECT_TRUE(commandRefuses(on({"backtest"}, {"--cut", "soon"}), {"--cut", "soon"}));
}

TEST_F(Trust, GivenWearServesASingleInventoryInAnyUnit) {
    records = scratch.file("one.csv", "Id,Age,Grade\nA,5,2\nB,5,1\n");
    // At age 5, the chances of the first two grades are as 1 to 0.5.
    const double first = 0.2 / (0.2 + 0.5);
    const double chance = 1 - std::exp(-0.3) * (1 + 0.3 * first);
    for (const TimeUnit unit : {TimeUnit::Year, TimeUnit::Month}) {
        EXPECT_TRUE(close(JsonAnswer(on({"rank"}, {"--wear", wear(unit), "--unit", "year", "--within", "3"}))
                              .number("/assets/0/chance"),
                          chance, 1e-6));
    }
    EXPECT_TRUE(
        close(JsonAnswer(on({"rank"}, {"--wear", wear(), "--asset", "A"})).number("/today/grades/1"), first, 1e-6));
    EXPECT_TRUE(commandRefuses(on({"rank"}, {"--wear", wear(), "--misread", "1>2"}), {"--misread", "--wear"}));
    EXPECT_TRUE(commandRefuses(on({"rank"}, {"--wear", exampleFile("diesel-engine")}), {"not wear alone"}));
}

} // namespace sojourn::test
