#include "core/base/text.hpp"
#include "core/fit/curves/curve_fit.hpp"
#include "core/fit/log/log_fit.hpp"
#include "core/project/project.hpp"
#include "core/records/histories/inspections.hpp"
#include "core/records/histories/lifetimes.hpp"
#include "tests/core/checks.hpp"

#include <cmath>

/// Tables that could be taken in two ways are read the right way, or with a word about it.
namespace sojourn::test {
namespace {

RecordChoices inRows() {
    return {.id = "id", .time = "t", .state = "s"};
}

Histories inspections(std::string_view text, const RecordChoices& choices = inRows()) {
    return readHistories(openRecords(text, {}, choices), choices);
}

LogFit logIn(std::string_view text, const std::string& time) {
    const RecordChoices choices{.time = time, .state = "Status", .unit = TimeUnit::Hour};
    return fitLog(readStatusLog(openRecords(text, {}, choices), choices));
}

double meanStay(const LogFit& fit, std::string_view status) {
    return fit.statuses.at(findNamed(fit.statuses, status).value_or(fit.statuses.size())).meanStay;
}

std::size_t livesIn(std::string_view text) {
    const RecordChoices choices{.time = "Hours", .unit = TimeUnit::Hour};
    return readLifetimes(openRecords(text, {}, choices), choices).lives.size();
}

} // namespace

TEST(Doubts, ADateAndItsTimeOfDayMayStandAnywhere) {
    for (const std::string_view text :
         {"Time,Date,Status\n07:00,2020-01-01,Run\n09:00,2020-01-05,Down\n10:00,2020-01-06,Run\n",
          "Date,Status,Time\n2020-01-01,Run,07:00\n2020-01-05,Down,09:00\n2020-01-06,Run,10:00\n",
          "Date,Time,Status\n2020-01-01,0700,Run\n2020-01-05,0900,Down\n2020-01-06,1000,Run\n"}) {
        for (const std::string chosen : {"Date", "Time"}) {
            EXPECT_TRUE(close(meanStay(logIn(text, chosen), "Run"), 4 * 24 + 2)) << text;
            EXPECT_TRUE(close(meanStay(logIn(text, chosen), "Down"), 25)) << text;
        }
    }
    const LogFit unnamed = logIn("Date,At,Status\n2020-01-01,07:00,Run\n2020-01-05,09:00,Down\n", "Date");
    EXPECT_TRUE(mentions(joined(unnamed.warnings, " "), {"Only the dates", "\"At\""}));
    EXPECT_TRUE(
        refuses([] { logIn("Time,Date,Due,Status\n07:00,2020-01-01,2020-02-01,Run\n", "Time"); }, {"several columns"}));
}

TEST(Doubts, ALogWithTheNewestFirstKeepsTheOrderOfItsTies) {
    const LogFit fit =
        logIn("Since,Status\n2020-01-09,Run\n2020-01-05,Repair\n2020-01-05,Down\n2020-01-01,Run\n", "Since");
    EXPECT_EQ(meanStay(fit, "Repair"), 96);
    EXPECT_EQ(meanStay(fit, "Down"), 0);
}

TEST(Doubts, AYearThatIsHeadedUnlikeTheOthersIsNamed) {
    const RecordChoices years{.layout = RecordLayout::Years};
    EXPECT_EQ(inspections("id,2015,2017,2021*\nA,1,2,3\n", years).time.size(), 3U);
    EXPECT_TRUE(mentions(joined(inspections("id,2015,2017,2021 (est)\nA,1,2,3\nB,1,1,2\n", years).warnings, " "),
                         {"\"2021 (est)\" was not read"}));
    EXPECT_EQ(inspections("id,BCI 2015,BCI 2017,Cost 2017\nA,1,2,3\nB,1,1,2\n", years).warnings,
              std::vector<std::string>());
}

TEST(Doubts, NoRecordOfPairsIsLostAsTheHeader) {
    const RecordChoices pairs{.layout = RecordLayout::Pairs};
    EXPECT_EQ(inspections("Id,t,s\nA,0,1,5,2,9,3\nB,0,1,4,1\nC,0,2,6,3\n", pairs).assets.size(), 3U);
    EXPECT_TRUE(refuses([&] { inspections("A,0,1,5,2\nB,0,1,4,1\nC,0,2,6,3\n", pairs); }, {"row 1", "holds a record"}));
}

TEST(Doubts, TheHeaderTellsMonthsFromAges) {
    const Histories months = inspections("id,t,s\nA,3.2010,1\nA,10.2010,2\nB,1.2011,1\n");
    EXPECT_TRUE(close(months.time.at(1), 214 / 365.25));
    EXPECT_TRUE(mentions(joined(months.warnings, " "), {"\"3.2010\" were read as dates"}));
    EXPECT_EQ(inspections("id,Age,s\nA,10.2000,1\nA,12.2000,2\n", {.id = "id", .time = "Age", .state = "s"}).time,
              (std::vector{10.2, 12.2}));
}

TEST(Doubts, AUnitInTheHeaderThatIsNotTheOneChosenGetsAWarning) {
    const std::string text = "id,Hours,s\nA,0,1\nA,900,2\nB,0,1\n";
    RecordChoices choices{.id = "id", .time = "Hours", .state = "s"};
    EXPECT_TRUE(mentions(joined(inspections(text, choices).warnings, " "), {"read as years", "are hours"}));
    choices.unit = TimeUnit::Hour;
    EXPECT_EQ(inspections(text, choices).warnings, std::vector<std::string>());
}

TEST(Doubts, ATotalIsToldFromARecordWithSuchAWord) {
    EXPECT_EQ(livesIn("Hours,Id\n100,a\n200,b\n300,Total\n"), 2U);
    EXPECT_EQ(livesIn("Id,Hours\na,100\nb,200\nAverage life,150\nFleet total,300\n"), 2U);
    EXPECT_EQ(livesIn("Load,Hours\nMin,900\nMax,300\nMin,800\nMax,280\n"), 4U);
    EXPECT_EQ(livesIn("Inspector,Id,Hours\nAnna,a,900\nJo,b,300\nMax,c,280\n"), 3U);
    EXPECT_EQ(livesIn("Hours,Remark\n900,\n300,\n280,total loss\n"), 3U);
    RecordChoices graded = inRows();
    graded.states = {"Good", "Average", "Poor"};
    EXPECT_EQ(inspections("s,id,t\nGood,1,0\nPoor,1,9\nGood,2,0\nAverage,2,4\n", graded).time.size(), 4U);
    EXPECT_EQ(
        logIn("Status,Since\nRun,2020-01-01\nDown,2020-01-02\nTotal failure,2020-01-03\n", "Since").statuses.size(),
        3U);
}

TEST(Doubts, NaIsAnAssetAmongOthersLikeIt) {
    EXPECT_EQ(inspections("id,t,s\nNA,0,1\nNA,1,2\nNB,0,1\nNC,0,1\nND,0,1\n").assets.size(), 4U);
    const Histories numbered = inspections("id,t,s\nP1,0,1\nP1,1,2\nNA,0,1\nP2,0,1\n");
    EXPECT_EQ(numbered.assets.size(), 2U);
    EXPECT_TRUE(mentions(joined(numbered.warnings, " "), {"\"NA\" was taken to mean"}));
}

TEST(Doubts, ReadingsThatAllFallIntoOneBandGetAWarning) {
    RecordChoices choices = inRows();
    choices.bands = {80, 60};
    EXPECT_TRUE(mentions(joined(inspections("id,t,s\nA,0,95%\nA,5,55%\n", choices).warnings, " "),
                         {"from 0.55 to 0.95", "with %"}));
}

TEST(Doubts, ACurveWhoseFactorUnderflowsIsLeftOut) {
    Measurements yearly;
    for (int year = 2010; year < 2020; ++year) {
        yearly.points.push_back({static_cast<double>(year), std::exp(0.2 * (year - 2010))});
    }
    const CurveFit fit = fitCurves(yearly, {});
    for (const WearCurve& curve : fit.curves) {
        EXPECT_TRUE(curve.family != CurveFamily::Power && curve.family != CurveFamily::PowerLog);
    }
    EXPECT_TRUE(mentions(joined(fit.warnings, " "), {"power and power-log", "Give ages"}));
}

} // namespace sojourn::test
