#include "core/base/files.hpp"
#include "tests/app/run_command.hpp"
#include <array>
#include <cmath>
#include <fmt/core.h>

namespace sojourn::test {

namespace {

/// Of 50 assets found in grade 1, 20 have failed four years later. `rows` has {0} for the number and {1} for that
/// grade.
std::string fifty(std::string text, const std::string& rows, int good = 1, int failed = 2) {
    for (int asset = 1; asset <= 50; ++asset) {
        text += fmt::format(fmt::runtime(rows), asset, asset <= 20 ? failed : good);
    }
    return text;
}

const std::string header = "Id,Time,Grade\n";
const std::string twice = "{0},2016,1\n{0},2020,{1}\n";
const double rate = -std::log(0.6) / 4;

class Registers : public testing::Test {
protected:
    [[nodiscard]] Words command(const std::vector<std::string>& texts, const Words& options = {},
                                bool withTime = true) const {
        Words words{"fit", "inspections"};
        for (std::size_t i = 0; i < texts.size(); ++i) {
            words.push_back(scratch.file(fmt::format("roads-{}.csv", 2016 + 4 * i), texts[i]));
        }
        words.insert(words.end(), {"--id", "Id", "--state", "Grade", "--model", "constant"});
        if (withTime) {
            words.insert(words.end(), {"--time", "Time"});
        }
        words.insert(words.end(), options.begin(), options.end());
        return words;
    }

    /// The fit has the rate of `fifty`, and its warnings have these words.
    static testing::AssertionResult fitsRightly(const Words& words, const Words& warned = {}) {
        const JsonAnswer answer(words);
        const std::string warnings = answer.json("/warnings");
        for (const std::string& word : warned) {
            if (warnings.find(word) == std::string::npos) {
                return testing::AssertionFailure() << word << " is missing from " << warnings;
            }
        }
        return close(answer.number("/parameters/rate/estimate"), rate, 1e-5);
    }

    Scratch scratch;
};

TEST_F(Registers, FilesAreStackedByNameAndARepeatCountsOnce) {
    const Words words =
        command({fifty(header, "{0},2016,1\n"), fifty("Grade;Note;id;Time\n", "1;;{0};2016\n{1};x;{0};2020\n")});
    EXPECT_TRUE(fitsRightly(words));
    EXPECT_EQ(JsonAnswer(words).json("/warnings"), "[]");
}

TEST_F(Registers, AMistakeNamesItsOwnFileAndRow) {
    EXPECT_TRUE(
        commandRefuses(command({fifty(header, twice), header + "7,2024,worn\n"}), {"roads-2020.csv", "row 2", "worn"}));
    EXPECT_TRUE(commandRefuses(command({fifty(header, twice), "Id,Time,Condition\n7,2024,1\n"}),
                               {"roads-2020.csv", "no column \"Grade\""}));
}

TEST_F(Registers, SnapshotsTakeTheYearInTheirNames) {
    EXPECT_TRUE(fitsRightly(
        command({fifty("Id,Grade\n", "{0},1\n"), fifty("Id,Grade\n", "{0},{1}\n")}, {"--year-from-name"}, false)));
    EXPECT_TRUE(commandRefuses(command({fifty(header, twice)}, {"--year-from-name"}), {"from a column already"}));
}

TEST_F(Registers, ExportsWithAColumnAYearAreOfTheSameAssets) {
    const Words words = command({fifty("Id,2012,2016\n", "{0},,1\n"), fifty("Id,2016,2020\n", "{0},1,{1}\n")},
                                {"--layout", "years"}, false);
    EXPECT_TRUE(fitsRightly(words));
}

TEST_F(Registers, AnIdMayTakeSeveralColumns) {
    EXPECT_TRUE(
        fitsRightly(command({fifty("Id,Part,Time,Grade\n", "A,{0},2016,1\nA,{0},2020,{1}\n")}, {"--id", "Part"})));
}

TEST_F(Registers, FiltersChooseTheRows) {
    const std::string text =
        fifty("Id,Time,Grade,Owner\n", "{0},2016,1,City\n{0},2020,{1},county\nX{0},2016,1,State\nX{0},2020,2,State\n");
    EXPECT_TRUE(fitsRightly(command({text}, {"--where", "Owner=City", "--where", "owner=County"})));
    EXPECT_TRUE(commandRefuses(command({text}, {"--where", "Owner=Town"}), {"\"Town\"", "\"State\""}));
    EXPECT_TRUE(fitsRightly(command({fifty(header, twice + "{0},2024,44\n")}, {"--valid", "1:2"})));
}

TEST_F(Registers, MonthsAndYearsAreReadWhenSaidAndNeverGuessed) {
    for (const char* rows :
         {"{0},4/16,1\n{0},4/20,{1}\n", "{0},0416,1\n{0},420,{1}\n", "{0},416.0,1\n{0},4.2E+02,{1}\n"}) {
        EXPECT_TRUE(fitsRightly(command({fifty(header, rows)}, {"--dates", "month-year"})));
        EXPECT_TRUE(commandRefuses(command({fifty("Id,Date,Grade\n", rows)}, {"--time", "Date"}, false),
                                   {"--dates month-year"}));
    }
}

TEST_F(Registers, UnreadableRowsAreLeftOutOnRequestUpToATwentieth) {
    const std::string text = fifty(header, twice) + "7,2024,see note\n8,soon,1\n";
    EXPECT_TRUE(commandRefuses(command({text}), {"row 102", "--skip-unreadable"}));
    EXPECT_TRUE(fitsRightly(command({text}, {"--skip-unreadable"}), {"102, 103"}));
    EXPECT_TRUE(commandRefuses(command({fifty(header, twice + "{0},2024,x\n")}, {"--skip-unreadable"}), {"5 %"}));
}

TEST_F(Registers, ATimeFarFromTheOthersIsNamedWithItsRemedy) {
    const std::string text = fifty(header, twice) + "30,2062,1\n";
    const std::string warnings = JsonAnswer(command({text})).json("/warnings");
    EXPECT_NE(warnings.find("row 102"), std::string::npos);
    EXPECT_NE(warnings.find("--skip-row 102"), std::string::npos);
    EXPECT_TRUE(fitsRightly(command({text}, {"--skip-row", "102"})));
    EXPECT_TRUE(fitsRightly(command({header + "1,2016,1\n", text}, {"--skip-row", "roads-2020.csv:102"})));
}

TEST_F(Registers, RespeltIdsAreOneAssetUnlessExact) {
    const std::string text = fifty(header, "00{0},2016,1\n{0}.0,2020,{1}\n");
    EXPECT_TRUE(fitsRightly(command({text}), {"row 3", "--exact-ids"}));
    EXPECT_TRUE(commandRefuses(command({text}, {"--exact-ids"}), {"No asset was inspected twice"}));
}

TEST_F(Registers, AScaleThatCountsDownIsTurnedRound) {
    EXPECT_TRUE(fitsRightly(command({fifty(header, "{0},2016,9\n{0},2020,{1}\n", 9, 8)}), {"upside down", "--states"}));
}

TEST_F(Registers, PlaceholderZerosAreNamed) {
    const std::string text = fifty(header, "{0},2016,90\n{0},2020,{1}\n", 80, 50) + "30,2022,0\n31,2022,0\n";
    EXPECT_NE(JsonAnswer(command({text}, {"--bands", "60"})).json("/warnings").find("exactly 0 (row 102 and row 103)"),
              std::string::npos);
    EXPECT_TRUE(fitsRightly(command({text}, {"--bands", "60", "--missing", "0"})));
}

TEST_F(Registers, OrdinaryOdditiesOfTextAreReadRightly) {
    const std::string remarks = "Id,Time,Grade,Note\n";
    EXPECT_TRUE(fitsRightly(command({fifty(remarks, "{0},2016,1,ok\n{0},2020,{1},\"\n")}), {"ditto"}));
    EXPECT_TRUE(fitsRightly(command({fifty(remarks, "{0},2016,1,\"bent\n{0},2020,{1},ok\n")}), {"row 2", "swallow"}));
    EXPECT_TRUE(fitsRightly(command({fifty(remarks, "{0},2016,1,\"bent,\nsee 3\"\n{0},2020,{1},ok\n")})));
    EXPECT_TRUE(
        fitsRightly(command({fifty("Id,Place,Time,Grade\n", "{0},'O'HARE RD, EAST',2016,1\n'{0}',x,2020,{1}\n")})));
    EXPECT_TRUE(fitsRightly(command({fifty("Id,Inspection,\n,Time,Grade\n", twice)})));
    EXPECT_TRUE(fitsRightly(command({fifty(header, twice) + "Yhteensä,,120\n"}), {"a total"}));
    EXPECT_TRUE(fitsRightly(command(
        {fifty(header, "{0},Sat Jan 02 2016 19:00:00 GMT-0500 (Eastern Standard Time),1\n{0},2020-01-03,{1}\n")})));
}

TEST_F(Registers, DatesThatASpreadsheetHalfConvertedAreSwappedBack) {
    std::string text = header;
    for (int asset = 1; asset <= 50; ++asset) {
        // Found on some day of 2016, and four years later. Only the second date is beyond doubt.
        const int month = asset % 5;
        const int day = 1 + asset % 28;
        text += day <= 12 ? fmt::format("{},2016-{:02}-{:02},1\n", asset, day, month + 1)
                          : fmt::format("{},{}/{:02}/2016,1\n", asset, day, month + 1);
        text += fmt::format("{},{} {} 2020,{}\n", asset, day, std::array{"Jan", "Feb", "Mar", "Apr", "May"}.at(month),
                            asset <= 20 ? 2 : 1);
    }
    EXPECT_TRUE(fitsRightly(command({text}), {"swapped back"}));
}

TEST_F(Registers, APairAroundRecordedWorkShowsNoWear) {
    const std::string text =
        fifty("Id,Time,Grade,Rehab\n", "{0},2016,1,0\n{0},2020,{1},\nW{0},2016,1,2018\nW{0},2020,1,2018\n");
    EXPECT_TRUE(fitsRightly(command({text}, {"--repaired", "Rehab"}), {"50 pairs"}));
}

TEST_F(Registers, CountingFromNewIsDoubtedWhereAssetsAreRepaired) {
    const std::string text = fifty("Id,Time,Grade,Built\n", "{0},2016,1,1960\n{0},2020,{1},1960\n{0},2024,1,1960\n");
    EXPECT_NE(JsonAnswer(command({text}, {"--built", "Built"})).json("/warnings").find("wear looks slower"),
              std::string::npos);
    EXPECT_EQ(JsonAnswer(command({text})).json("/warnings").find("wear looks slower"), std::string::npos);
}

TEST_F(Registers, RareLevelsAreMerged) {
    const std::string text =
        fifty("Id,Time,Grade,Site\n", "{0},2016,1,coast\n{0},2020,{1},coast\nI{0},2016,1,s{0}\nI{0},2020,{1},s{0}\n");
    const JsonAnswer answer(command({text}, {"--covariate", "Site", "--merge-rare", "5"}));
    EXPECT_TRUE(close(answer.number("/parameters/Site=Other/estimate"), 1, 1e-4));
}

TEST_F(Registers, APlanNeedsAFailureOnRecordOrAJudgement) {
    Words words{"plan",         scratch.file("a.csv", fifty(header, twice)),
                "--id",         "Id",
                "--time",       "Time",
                "--state",      "Grade",
                "--states",     "1,2,3",
                "--inspection", "1,1day",
                "--renewal",    "20,1day",
                "--failure",    "300,1day"};
    EXPECT_TRUE(commandRefuses(words, {"no failure", "--lasts"}));
    words.insert(words.end(), {"--lasts", "2=4:9"});
    EXPECT_EQ(JsonAnswer(words).text("/renew_at"), "2");
}

TEST_F(Registers, IdsAreExportedAsWrittenWithTheirPositions) {
    const std::string file = scratch.file(
        "a.csv", fifty("Id,Time,Grade,Lat,Lon\n", "1 -  {0}/,2016,1,43.5,-80\n1 -  {0}/,2020,{1},43.5,-80\n"));
    const JsonAnswer answer(
        {"rank", file, "--id", "Id", "--time", "Time", "--state", "Grade", "--latitude", "Lat", "--longitude", "Lon"});
    EXPECT_TRUE(answer.text("/assets/0/id").starts_with("1 -  "));
    EXPECT_EQ(answer.number("/assets/0/longitude"), -80);
}

TEST_F(Registers, OpenStaysCountUpToTheEndOfObservation) {
    Words words{"fit",    "log",     scratch.file("a.csv", "Id,Day,Status\nA,0,Up\nA,10,Down\nA,12,Up\nB,0,Up\n"),
                "--id",   "Id",      "--time",
                "Day",    "--state", "Status",
                "--unit", "day"};
    EXPECT_NE(JsonAnswer(words).json("/warnings").find("--until"), std::string::npos);
    words.insert(words.end(), {"--until", "30"});
    EXPECT_TRUE(close(JsonAnswer(words).number("/mean_stay/Up"), 10 + 18 + 30));
    words.back() = "11";
    EXPECT_TRUE(commandRefuses(words, {"entry after that"}));
}

TEST_F(Registers, LivesThatFilesRepeatCountOnceAndSuspensionsAreNoticed) {
    const std::string lives = "Unit,Life,Status\nA,10,F\nB,20,S\n";
    Words words{"fit",    "lifetimes", scratch.file("a.csv", lives), scratch.file("b.csv", lives + "C,30,F\n"),
                "--time", "Life"};
    EXPECT_NE(JsonAnswer(words).json("/warnings").find("\\\"Status\\\""), std::string::npos);
    words.insert(words.end(), {"--event", "Status"});
    EXPECT_TRUE(close(JsonAnswer(words).number("/fits/exponential/mean"), 30, 1e-6));
}

TEST_F(Registers, MeasurementsTakeTheSameChoicesOfRows) {
    const std::string rows = fifty("", "{0},{1},a\n", 2, 1);
    const std::string clean = scratch.file("clean.csv", "Age,Wear,Line\n" + rows);
    const std::string dirty = scratch.file("dirty.csv", "Age,Wear,Line\n3,2,a\n4,2,b\n5,77,a\n6,worn,a\n" + rows);
    for (const Words& fit : {Words{"fit", "curve", "--x", "Age", "--y", "Wear"},
                             Words{"fit", "averages", "--x", "Age", "--y", "Wear", "--grades", "2", "--step", "1"}}) {
        const auto with = [&](const Words& more) {
            Words words = fit;
            words.insert(words.end(), more.begin(), more.end());
            return words;
        };
        const Outcome expected = run(with({clean, "--csv"}));
        ASSERT_EQ(expected.status, 0) << expected.messages;
        EXPECT_EQ(
            run(with({dirty, "--skip-row", "2", "--where", "Line=a", "--valid", "1:2", "--skip-unreadable", "--csv"}))
                .out,
            expected.out);
        EXPECT_TRUE(commandRefuses(with({clean, "--year-from-name"}), {"from a column already"}));
    }
}

TEST_F(Registers, AMatrixMayHoldCountsOrLackNames) {
    const std::string project = scratch.path("m.sojourn");
    const auto lifeIn = [&](const std::string& text, const std::string& start, Words options) {
        options.insert(options.begin(), {"import", scratch.file("m.csv", text), "--output", project});
        EXPECT_EQ(run(options).status, 0) << text;
        return JsonAnswer({"solve", project}).number("/mttf/" + start);
    };
    EXPECT_TRUE(close(lifeIn(",Good,Poor\nGood,30,10\nPoor,0,5\n", "Good", {"--counts", "--failed", "Poor"}), 4));
    EXPECT_TRUE(commandRefuses({"import", scratch.path("m.csv"), "--output", project}, {"--counts"}));
    EXPECT_TRUE(close(lifeIn("Good,Poor\n0.8,0.2\n0,1\n", "Good", {"--failed", "Poor"}), 5));
    EXPECT_TRUE(close(lifeIn("Good,Poor,Note\n0.8,0.2,guess\n0,1,sure\n", "Good", {"--failed", "Poor"}), 5));
    EXPECT_TRUE(
        commandRefuses({"import", scratch.file("m.csv", "A,B,C\n0.5,half,0\n0,0,1\n0,0,1\n"), "--output", project},
                       {"row 2", "half"}));
    EXPECT_TRUE(close(lifeIn("0.9,0.1\n0.1,0.9\n", "1", {"--failed", "2"}), 10));
    EXPECT_TRUE(close(lifeIn(",1,2\n1,0.5,0.5\n2,0,1\n", "1", {"--failed", "2"}), 2));
}

TEST_F(Registers, PrismFilesHaveNoCommentAndComeBackAsRates) {
    const std::string project = scratch.path("m.sojourn");
    ASSERT_EQ(run({"import", scratch.file("m.csv", ",Up,Down\nUp,-1,1\nDown,1,-1\n"), "--output", project}).status, 0);
    EXPECT_NE(JsonAnswer({"export", project, "--output", scratch.path("m.tra")}).json("/warnings").find("-ctmc"),
              std::string::npos);
    EXPECT_EQ(readFile(scratch.path("m.tra")), "2 2\n0 1 1\n1 0 1\n");
    EXPECT_EQ(JsonAnswer({"import", scratch.path("m.tra"), "--output", project}).text("/time"), "continuous");
}

TEST_F(Registers, APlansOwnProjectCanBePredicted) {
    const std::string project = scratch.path("plan.sojourn");
    const std::string file =
        scratch.file("a.csv", fifty(header, "{0},2000,1\n{0},2004,{1}\nX{0},2000,2\nX{0},2004,2\n") + "X1,2008,3\n");
    ASSERT_EQ(run({"plan", file, "--id", "Id", "--time", "Time", "--state", "Grade", "--inspection", "0.2,1day",
                   "--renewal", "4,2day", "--failure", "30000,7day", "--output", project})
                  .status,
              0);
    const JsonAnswer answer({"predict", project, "--at", "10"});
    // After so many renewals the life is exponential.
    EXPECT_TRUE(close(answer.number("/remaining_life/p50"), std::log(2) * answer.number("/remaining_life/mean"), 0.01));
}

TEST_F(Registers, MoreBudgetIsNeverWorse) {
    const auto failed = [](const std::string& budget) {
        return JsonAnswer({"forecast", exampleFile("bridge-decks"), "--steps", "20", "--budget", budget})
            .number("/failed_steps");
    };
    EXPECT_NEAR(failed("1e20"), failed("1e6"), 1e-6);
    EXPECT_NEAR(failed("1e300"), failed("1e6"), 1e-6);
}

} // namespace

} // namespace sojourn::test
