#include "core/base/version.hpp"
#include "tests/app/run_command.hpp"

#include <fmt/core.h>

#include <cmath>

namespace sojourn::test {
namespace {

Words onRecords(const Words& command, const std::string& file) {
    return command + Words{file, "--id", "Id", "--time", "Time", "--state", "Grade"};
}

Words fitting(const std::string& file) {
    return onRecords({"fit", "inspections"}, file) + Words{"--model", "per-state"};
}

/// Ten assets, of which four are found failed. `rows` has {0} for an asset's number and {1} for that grade.
std::string fourInTenFail(std::string header, const std::string& rows) {
    for (int asset = 0; asset < 10; ++asset) {
        header += fmt::format(fmt::runtime(rows), asset, asset < 4 ? 2 : 1);
    }
    return header;
}

/// The estimate from those records is the rate at which 0.6 survive the gap.
testing::AssertionResult fitsAGapOf(double gap, const Words& words) {
    return close(JsonAnswer(words).number("/parameters/1>2/estimate"), -std::log(0.6) / gap, 1e-5);
}

/// Assets that were new at 0, of which so many were found in grades 1, 2 and 3 at 4.
std::string foundAtFour(const std::string& site, const std::array<int, 3>& counts) {
    std::string rows;
    for (int grade = 1; grade <= 3; ++grade) {
        for (int asset = 0; asset < counts.at(grade - 1); ++asset) {
            rows += fmt::format("{0}{1}-{2},0,1,{0}\n{0}{1}-{2},4,{1},{0}\n", site, grade, asset);
        }
    }
    return rows;
}

const std::string siteHeader = "Id,Time,Grade,Site\n";

/// An asset that fails at the rate `fail`, and is mended at the rate `mend` for mend² a year.
const char* const mended = R"({"format": 1, "time_unit": "year",
    "parameters": [{"name": "fail", "kind": "rate", "value": 1, "interval": [0.5, 2]},
                   {"name": "mend", "kind": "rate", "value": 2, "range": [1, 20]}],
    "model": {"states": [{"name": "Up"}, {"name": "Down", "role": "failed", "cost_rate": "mend * mend"}],
              "transitions": [{"from": "Up", "to": "Down", "rate": "fail"},
                              {"from": "Down", "to": "Up", "rate": "mend"}]}})";

TEST(Options, VersionIsTheLibrarys) {
    const Outcome outcome = run({"--version"});
    EXPECT_EQ(outcome.status, 0);
    EXPECT_TRUE(mentions(outcome.out, {std::string(version())}));
}

TEST(Options, PolicyChoosesTheActionInAState) {
    // If every fair deck is overlaid, 7 % of the good ones become fair, and 85 % of the fair ones good.
    const JsonAnswer answer({"solve", exampleFile("bridge-decks"), "--policy", "Fair=Overlay"});
    EXPECT_TRUE(close(answer.number("/long_run/Fair"), 0.07 / 0.92));
    EXPECT_TRUE(close(answer.number("/cost/total"), 35 * 0.07 / 0.92));
    EXPECT_TRUE(commandRefuses({"solve", exampleFile("bridge-decks"), "--policy", "Fair=Overlya"}, {"Overlay"}));
}

TEST(Options, BudgetBuysAsManyTreatmentsAsItCan) {
    // A rebuild costs 140, and 15 % of the poor decks that are left close.
    const Words words{"forecast", exampleFile("bridge-decks"), "--fleet", "Poor=100", "--steps", "1", "--budget",
                      "1400"};
    const JsonAnswer answer(words);
    EXPECT_TRUE(close(answer.number("/steps/0/actions/Poor/Rebuild"), 10, 1e-5));
    EXPECT_TRUE(close(answer.number("/failed_steps"), 0.15 * 90, 1e-5));
    EXPECT_TRUE(close(answer.number("/spend"), 1400, 1e-5));
    EXPECT_TRUE(commandRefuses(words + Words{"--max-failure-probability", "0.1"}, {"--budget", "both"}));
}

TEST(Options, DrawsCarryAnIntervalThroughToTheLife) {
    const Scratch scratch;
    const JsonAnswer answer({"solve", scratch.file("a.sojourn", mended), "--draws", "4000"});
    EXPECT_TRUE(close(answer.number("/uncertainty/mttf/low"), 1 / 2.0, 0.005));
    EXPECT_TRUE(close(answer.number("/uncertainty/mttf/median"), 1, 0.005));
    EXPECT_TRUE(close(answer.number("/uncertainty/mttf/high"), 1 / 0.5, 0.005));
}

TEST(Options, MaxUnavailabilityBindsTheOptimum) {
    // The unavailability is 1 / (1 + mend), and the cost rises with mend.
    const Scratch scratch;
    const Words words{"optimize", scratch.file("a.sojourn", mended), "--vary", "mend"};
    EXPECT_TRUE(close(JsonAnswer(words).number("/set/mend"), 1, 1e-4));
    const JsonAnswer answer(words + Words{"--max-unavailability", "0.2"});
    EXPECT_TRUE(close(answer.number("/set/mend"), 4, 1e-4));
    EXPECT_TRUE(close(answer.number("/cost/total"), 16 * 0.2, 1e-4));
}

TEST(Options, LabelsComeFromTheFileNamed) {
    const Scratch scratch;
    const std::string moves = scratch.file("a.tra", "3 4\n0 1 0.2\n1 0 3\n1 2 0.1\n2 1 3\n");
    const std::string project = scratch.path("a.sojourn");
    const auto unavailabilityWith = [&](const std::string& labels) {
        const std::string file = scratch.file("other.lab", "0=\"init\" 1=\"down\"\n0: 0\n" + labels);
        EXPECT_EQ(run({"import", moves, "--labels", file, "--failed", "down", "--output", project}).status, 0);
        return JsonAnswer({"solve", project}).number("/unavailability");
    };
    // A birth-and-death chain, whose shares are as 450 : 30 : 1.
    EXPECT_TRUE(close(unavailabilityWith("2: 1\n"), 1.0 / 481));
    EXPECT_TRUE(close(unavailabilityWith("1: 1\n2: 1\n"), 31.0 / 481));
}

/// Three grades, left at the rates `first` and `second`. The costs are by the renewal-reward theorem.
class PlanOptions : public testing::Test {
protected:
    PlanOptions() {
        const JsonAnswer fit(fitting(file));
        first = fit.number("/parameters/1>2/estimate");
        second = fit.number("/parameters/2>3/estimate");
    }

    [[nodiscard]] JsonAnswer plan(const Words& more) const {
        const Words efforts{"--inspection", "1,0.01", "--renewal", "5,0.02", "--failure", "80,0.1"};
        return JsonAnswer(onRecords({"plan"}, file) + efforts + more);
    }
    [[nodiscard]] double good(double age) const { return std::exp(-first * age); }
    [[nodiscard]] double worn(double age) const {
        return first / (second - first) * (good(age) - std::exp(-second * age));
    }
    /// Each inspection or failure leaves the asset as new.
    [[nodiscard]] double costOfRenewingWhenWorn(double interval) const {
        const double inspected = good(interval) + worn(interval);
        const double served = (1 - good(interval)) / first + (1 - inspected) / second;
        return (inspected + 5 * worn(interval) + 80 * (1 - inspected)) /
               (served + 0.01 * inspected + 0.02 * worn(interval) + 0.1 * (1 - inspected));
    }
    [[nodiscard]] double costOfNeverRenewing(double interval) const {
        double inspections = 0;
        for (int count = 1; count < 1000; ++count) {
            inspections += good(count * interval) + worn(count * interval);
        }
        return (inspections + 80) / (1 / first + 1 / second + 0.01 * inspections + 0.1);
    }

    Scratch scratch;
    std::string file = scratch.file("a.csv", siteHeader + foundAtFour("coast", {12, 5, 3}));
    double first = 0;
    double second = 0;
};

TEST_F(PlanOptions, IntervalsAreThoseTried) {
    const JsonAnswer answer = plan({"--intervals", "0.5:2.5:1"});
    ASSERT_EQ(answer.json("/intervals"), "[0.5,1.5,2.5]");
    for (int i = 0; i < 3; ++i) {
        EXPECT_TRUE(close(answer.number(fmt::format("/costs/2/{}", i)), costOfRenewingWhenWorn(0.5 + i), 1e-6));
    }
    EXPECT_LT(costOfRenewingWhenWorn(1.5), std::min(costOfRenewingWhenWorn(0.5), costOfRenewingWhenWorn(2.5)));
    EXPECT_EQ(answer.number("/interval"), 1.5);
}

TEST_F(PlanOptions, ThePresentPracticeIsAsGiven) {
    EXPECT_TRUE(close(plan({}).number("/present/cost"), costOfRenewingWhenWorn(4), 1e-6));
    EXPECT_TRUE(close(plan({"--present-interval", "7"}).number("/present/cost"), costOfRenewingWhenWorn(7), 1e-6));
    EXPECT_TRUE(close(plan({"--present-grade", "3"}).number("/present/cost"), costOfNeverRenewing(4), 1e-6));
}

TEST(Options, SinceGivesTheTimeInWhichToFailUnseen) {
    const Scratch scratch;
    const std::string file = scratch.file("a.csv", fourInTenFail("Id,Time,Grade\n", "{0},0,1\n{0},4,{1}\n"));
    const JsonAnswer answer(onRecords({"rank"}, file) + Words{"--model", "constant", "--since", "8"});
    EXPECT_TRUE(close(answer.number("/assets/9/failed_unseen"), 1 - 0.6 * 0.6, 1e-5));
    EXPECT_TRUE(close(answer.number("/assets/9/due_in"), 4 - 8));
}

TEST(Options, SizeAndConsequenceGiveTheRisk) {
    const Scratch scratch;
    const std::string file =
        scratch.file("a.csv", fourInTenFail("Id,Time,Grade,Span,Width\n", "{0},0,1,2,3\n{0},4,{1},2,3\n"));
    const JsonAnswer answer(onRecords({"rank"}, file) + Words{"--model", "constant", "--within", "4", "--size",
                                                              "Span * Width", "--consequence", "Width"});
    EXPECT_EQ(answer.number("/assets/9/size"), 6);
    EXPECT_TRUE(close(answer.number("/assets/9/risk"), 0.4 * 3, 1e-5));
}

TEST(Options, PerTransitionFitsEachLevelAsIfAlone) {
    const Scratch scratch;
    const std::string coast = foundAtFour("coast", {12, 5, 3});
    const std::string inland = foundAtFour("inland", {6, 12, 2});
    const Words both = fitting(scratch.file("both.csv", siteHeader + coast + inland)) + Words{"--covariate", "Site"};
    // Alone, two rates meet the three counts exactly, so the likelihood is the multinomial's.
    double alone = 0;
    for (const double count : {12, 5, 3, 6, 12, 2}) {
        alone += count * std::log(count / 20);
    }
    EXPECT_TRUE(close(JsonAnswer(both + Words{"--per-transition"}).number("/log_likelihood"), alone, 1e-7));
    EXPECT_LT(JsonAnswer(both).number("/log_likelihood"), alone - 0.5);
}

TEST(Options, AllowGivesTheTransitions) {
    // Two competing risks share the rate at which 12 in 20 survive, as 5 : 3.
    const Scratch scratch;
    const JsonAnswer answer(fitting(scratch.file("a.csv", siteHeader + foundAtFour("coast", {12, 5, 3}))) +
                            Words{"--allow", "1>2", "--allow", "1>3"});
    EXPECT_TRUE(close(answer.number("/parameters/1>3/estimate"), -std::log(0.6) / 4 * 3 / 8, 1e-5));
}

TEST(Options, SeparatorOverrulesTheCommonestMark) {
    const Scratch scratch;
    const Words words = fitting(scratch.file(
        "a.txt", fourInTenFail("Id|Time|Grade|a;b;c;d;e;f\n", "{0}|0|1|a;b;c;d;e;f\n{0}|4|{1}|a;b;c;d;e;f\n")));
    EXPECT_TRUE(fitsAGapOf(4, words + Words{"--separator", "bar"}));
    EXPECT_TRUE(commandRefuses(words + Words{"--separator", "semicolon"}, {"Id"}));
}

TEST(Options, HeaderRowPicksOneOfTwoHeaders) {
    const Scratch scratch;
    const Words words = fitting(
        scratch.file("a.csv", fourInTenFail("Id,Time,Grade,Other\nId,Other,Grade,Time\n", "{0},0,1,0\n{0},4,{1},9\n")));
    EXPECT_TRUE(fitsAGapOf(9, words + Words{"--header-row", "2"}));
}

TEST(Options, DecimalAndDatesSettleWhatTheFileCannot) {
    const Scratch scratch;
    const Words numbers =
        fitting(scratch.file("a.csv", fourInTenFail("Id;Time;Grade\n", "{0};1,000;1\n{0};3,500;{1}\n")));
    EXPECT_TRUE(fitsAGapOf(2.5, numbers + Words{"--decimal", "comma"}));
    EXPECT_TRUE(fitsAGapOf(2500, numbers + Words{"--decimal", "point"}));
    const Words dates =
        fitting(scratch.file("b.csv", fourInTenFail("Id,Time,Grade\n", "{0},01/01/2021,1\n{0},05/02/2021,{1}\n")));
    EXPECT_TRUE(fitsAGapOf(35, dates + Words{"--unit", "day", "--dates", "day-first"}));
    EXPECT_TRUE(fitsAGapOf(121, dates + Words{"--unit", "day", "--dates", "month-first"}));
}

TEST(Options, NewAtZeroAndBuiltAddTheStateWhenNew) {
    const Scratch scratch;
    const std::string ages = scratch.file("a.csv", fourInTenFail("Id,Time,Grade\n", "{0},6,{1}\n"));
    EXPECT_TRUE(fitsAGapOf(6, fitting(ages) + Words{"--new-at-zero"}));
    const std::string dates =
        scratch.file("b.csv", fourInTenFail("Id,Time,Grade,Made\n", "{0},2021-03-01,{1},2021-01-01\n"));
    EXPECT_TRUE(fitsAGapOf(59, fitting(dates) + Words{"--built", "Made", "--unit", "day"}));
}

TEST(Options, EncodingDecidesWhatAByteMeans) {
    const Scratch scratch;
    const Words words = onRecords({"rank"}, scratch.file("a.csv", "Id,Time,Grade\nA,0,1\nA,4,1\n\xe8,0,1\n\xe8,4,2\n"));
    EXPECT_EQ(JsonAnswer(words + Words{"--encoding", "Windows-1250"}).text("/assets/0/id"), "č");
    EXPECT_EQ(JsonAnswer(words + Words{"--encoding", "Windows-1252"}).text("/assets/0/id"), "è");
}

} // namespace
} // namespace sojourn::test
