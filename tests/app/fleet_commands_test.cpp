#include "core/base/files.hpp"
#include "core/records/tables/sheet.hpp"
#include "tests/app/run_command.hpp"

#include <fmt/core.h>

#include <cmath>

namespace sojourn::test {
namespace {

/// In four years, 2 of 10 inland poles fail and 6 of 10 on the coast. "Old" was last seen a year before the others.
std::string poles() {
    std::string text = "Pole,Date,Grade,Site\nOld,2019-03-04,1,inland\n";
    for (int pole = 0; pole < 20; ++pole) {
        text += fmt::format("P{0},2016-03-04,1,{2}\nP{0},2020-03-04,{1},{2}\n", pole, pole < 2 || pole >= 14 ? 2 : 1,
                            pole < 10 ? "inland" : "coast");
    }
    return text;
}

std::vector<std::string> onPoles(const std::string& command, const std::string& file,
                                 const std::vector<std::string>& more) {
    std::vector<std::string> words{command, file, "--id", "Pole", "--time", "Date", "--state", "Grade"};
    words.insert(words.end(), more.begin(), more.end());
    return words;
}

} // namespace

TEST(RankCommand, RanksByCovariateAndGivesDates) {
    const Scratch scratch;
    const std::string file = scratch.file("poles.csv", poles());
    const JsonAnswer answer(
        onPoles("rank", file, {"--covariate", "Site", "--within", "4", "--output", scratch.path("a.xlsx")}));
    ASSERT_EQ(answer.size("/assets"), 21U);
    EXPECT_EQ(answer.json("/assets/7/failed"), "true");
    EXPECT_EQ(answer.text("/assets/8/id"), "P10");
    EXPECT_TRUE(close(answer.number("/assets/8/chance"), 0.6, 1e-4));
    EXPECT_TRUE(close(answer.number("/assets/8/remaining_life"), -4 / std::log(0.4), 1e-4));
    EXPECT_EQ(answer.text("/assets/8/due"), "2024-03-04");
    EXPECT_TRUE(close(answer.number("/assets/20/chance"), 0.2, 1e-4));
    EXPECT_EQ(answer.text("/assets/12/id"), "Old");
    EXPECT_TRUE(close(answer.number("/assets/12/failed_unseen"), 1 - std::pow(0.8, 366.0 / 1461), 1e-4));
    EXPECT_EQ(readSheet(readFile(scratch.path("a.xlsx"))).text(9, 1), "P10");
    EXPECT_TRUE(commandRefuses(onPoles("rank", file, {"--date", "2018-01-01"}), {"2020-03-04"}));
    EXPECT_TRUE(commandRefuses(onPoles("rank", file, {"--date", "03/04/2030"}), {"year first"}));
    EXPECT_TRUE(commandRefuses(onPoles("rank", file, {"--within", "0"}), {"above 0"}));
}

TEST(RankCommand, KeepsToTheCalendarForColumnsOfYears) {
    const Scratch scratch;
    const std::string file = scratch.file("decks.csv", "Id,2000,2013\nA,1,1\nB,1,2\n");
    const JsonAnswer answer({"rank", file, "--layout", "years", "--id", "Id", "--interval", "3.5"});
    EXPECT_EQ(answer.text("/assets/1/last_inspected"), "2013-01-01");
    EXPECT_EQ(answer.text("/assets/1/due"), "2016-07-01");
}

TEST(PlanCommand, WritesAProjectThatSolvesToTheSameCost) {
    const Scratch scratch;
    const std::string file = scratch.file("poles.csv", poles());
    const auto plan = [&](const std::string& failure) {
        return onPoles("plan", file,
                       {"--inspection", "1,2hour", "--renewal", "4,2 days", "--failure", failure, "--output",
                        scratch.path("a.sojourn")});
    };
    const JsonAnswer answer(plan("30,0.5"));
    EXPECT_TRUE(close(answer.number("/run_to_failure/cost"), 30 / (0.5 - 4 / std::log(0.6)), 1e-5));
    EXPECT_TRUE(
        close(JsonAnswer({"solve", scratch.path("a.sojourn")}).number("/cost/total"), answer.number("/cost/total")));
    // With no grade between new and failed, an inspection can find nothing.
    EXPECT_TRUE(mentions(run(plan("30,1day")).out, {"do not pay"}));
    EXPECT_TRUE(commandRefuses(plan("30"), {"--failure", "COST,TIME"}));
    EXPECT_TRUE(commandRefuses(plan("30,2fortnight"), {"--failure", "week"}));
}

TEST(ForecastCommand, CountsStatesAndActions) {
    const std::string decks = exampleFile("bridge-decks");
    const JsonAnswer answer({"forecast", decks, "--fleet", "Poor=100", "--steps", "2"});
    EXPECT_TRUE(close(answer.number("/steps/0/states/Closed"), 15));
    EXPECT_TRUE(close(answer.number("/steps/1/actions/Closed/Replace"), 15));
    EXPECT_TRUE(close(answer.number("/spend"), 6000));
    EXPECT_TRUE(close(answer.number("/failed_steps"), 15 + 12.75));
    EXPECT_TRUE(commandRefuses({"forecast", decks, "--fleet", "Pore=1", "--steps", "2"}, {"--fleet", "Poor"}));
    EXPECT_TRUE(commandRefuses({"forecast", decks, "--fleet", "Poor=-1", "--steps", "2"}, {"0 or more"}));
    EXPECT_TRUE(commandRefuses({"forecast", exampleFile("diesel-engine"), "--steps", "2"}, {"continuous"}));
}

TEST(PlanCommand, PassesOverNoOptionAndNamesThoseThatHelp) {
    const Scratch scratch;
    const auto plan = [&](const std::string& lastGrade, std::vector<std::string> words) {
        const std::string file =
            scratch.file("a.csv", "id,t,s\nA,0,Neuf\nA,4,Usé\nB,0,Neuf\nB,3,Neuf\nB,9," + lastGrade);
        words.insert(words.begin(), {"plan", file, "--id", "id", "--time", "t", "--state", "s", "--states", "Neuf,Usé",
                                     "--inspection", "1,1day", "--renewal", "5,1day", "--failure", "50,1day"});
        return words;
    };
    EXPECT_EQ(run(plan("Usé", {"--exact", "USÉ"})).status, 0);
    EXPECT_TRUE(commandRefuses(plan("x", {}), {"row 6", "--missing"}));
    EXPECT_TRUE(commandRefuses(plan("Usé", {"--lasts", "Neuf=0:5"}), {"--lasts", "above 0"}));
    EXPECT_TRUE(commandRefuses(plan("Usé", {"--for", "Site=inland"}), {"--for", "covariate"}));
}

} // namespace sojourn::test
