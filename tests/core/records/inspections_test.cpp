#include "core/base/text.hpp"
#include "core/project/file/file.hpp"
#include "core/records/histories/inspections.hpp"
#include "tests/core/checks.hpp"
#include "tests/core/records/workbooks.hpp"

#include <fmt/core.h>

namespace sojourn::test {
namespace {

RecordChoices usual() {
    return {.id = "id", .time = "t", .state = "s"};
}

Histories historiesIn(std::string_view text, const RecordChoices& choices = usual(),
                      const ReadingChoices& reading = {}) {
    return readHistories(openRecords(text, reading, choices), choices);
}

/// Such as "A 0:1 2.5:2; B 1:1", with times and grades.
std::string told(const Histories& histories) {
    std::string text;
    for (std::size_t a = 0; a < histories.assets.size(); ++a) {
        text += (a > 0 ? "; " : "") + histories.assets[a];
        for (std::size_t i = histories.first[a]; i < histories.first[a + 1]; ++i) {
            text += fmt::format(" {:.4g}:{}", histories.time[i], histories.states.at(histories.state[i]));
        }
    }
    return text;
}

std::string warningsOf(const Histories& histories) {
    return joined(histories.warnings, " ");
}

} // namespace

TEST(Inspections, AreSortedAndTheWorseOfTwoCounts) {
    const Histories histories = historiesIn("id,t,s\nA,5,2\nB,1,1\n a ,0,1\nA,5,3\nA,5,1\nB,4,2.0\n");
    EXPECT_EQ(told(histories), "A 0:1 5:3; B 1:1 4:2");
    EXPECT_EQ(histories.row, (std::vector<long>{4, 5, 3, 7}));
    EXPECT_TRUE(mentions(warningsOf(histories), {"same time", "rows 2, 6"}));
}

TEST(Inspections, EveryRowLeftOutHasItsReason) {
    using enum LeftOut::Reason;
    const Histories histories = historiesIn("id,t,s\nA,0,1\n,1,1\nA,,2\nA,2,n/a\nid,t,s\nA,3,0\nA,4,2\nTotal,10,6\n",
                                            usual(), {.missing = {"0"}});
    EXPECT_EQ(told(histories), "A 0:1 4:2");
    EXPECT_EQ(histories.leftOut,
              (std::vector<LeftOut>{
                  {3, NoAsset}, {4, NoTime}, {5, NoReading}, {6, RepeatedHeader}, {7, NoReading}, {9, Total}}));
    EXPECT_TRUE(mentions(warningsOf(histories), {"only one asset"}));
}

TEST(Inspections, TheThreeLayoutsAgree) {
    const std::string expected = "A 0:1 3:2; B 0:2 1:3";
    const Histories rows = historiesIn("id,t,s\nA,2010,1\nA,2013,2\nB,2012,2\nB,2013,3\n");
    EXPECT_EQ(told(rows), expected);
    EXPECT_FALSE(rows.timesAreAges);
    EXPECT_EQ(told(historiesIn("id,Rebuilt 1990,BCI 2013,BCI 2012,BCI 2010\nA,no,2,,1\nB,no,3,2,\n",
                               {.layout = RecordLayout::Years, .id = "id"})),
              expected);
    EXPECT_EQ(
        told(historiesIn("id,t,s,t,s,t,s\nA,2010,1,2013,2,NA,NA\nB,2012,2,2013,3\n", {.layout = RecordLayout::Pairs})),
        expected);
    EXPECT_EQ(historiesIn("id,2010,2011\nA,1,2\nA,1,1\n", {.layout = RecordLayout::Years, .id = "id"}).assets.size(),
              2U);
}

TEST(Inspections, RemarksMayStandBesidePairs) {
    EXPECT_EQ(told(historiesIn("id,site,t,s,t,s,remarks\nA,coast,0,1,3,2,leans\n", {.layout = RecordLayout::Pairs})),
              "A 0:1 3:2");
}

TEST(Inspections, ARareLevelLikeACommonOneGetsAWarning) {
    std::string text = "id,t,s,site\nB,0,2,inland.\n";
    for (int time = 0; time < 12; ++time) {
        text += fmt::format("A,{},1,inland\n", time);
    }
    RecordChoices choices = usual();
    choices.covariates = {"site"};
    EXPECT_TRUE(mentions(warningsOf(historiesIn(text, choices)), {"\"inland.\"", "slip"}));
}

TEST(Inspections, AValueOnALimitIsInTheBetterState) {
    RecordChoices choices = usual();
    choices.bands = {5, 25};
    EXPECT_EQ(told(historiesIn("id,t,s\nA,0,5\nA,1,5.1\nA,2,25\nA,3,26\n", choices)), "A 0:1 1:2 2:2 3:3");
    choices.bands = {85, 70};
    EXPECT_EQ(told(historiesIn("id,t,s\nA,0,85\nA,1,70\nA,2,69.9\n", choices)), "A 0:1 1:2 2:3");
    choices.bands = {70};
    const Histories falling = historiesIn("id,t,s\nA,0,85\nA,1,70\nA,2,69.9\n", choices);
    EXPECT_EQ(told(falling), "A 0:1 1:1 2:2");
    EXPECT_TRUE(mentions(warningsOf(falling), {"below 70"}));
    choices.bands = {5, 25, 10};
    EXPECT_TRUE(refuses([&] { historiesIn("id,t,s\nA,0,1\n", choices); }, {"--bands", "10 follows 25"}));
}

TEST(Inspections, AgesCountFromNew) {
    RecordChoices choices = usual();
    choices.newAtZero = true;
    EXPECT_EQ(told(historiesIn("id,t,s\nA,4,2\nB,0,1\nB,3,1\n", choices)), "A 0:1 4:2; B 0:1 3:1");
    EXPECT_TRUE(refuses([&] { historiesIn("id,t,s\nA,2020-01-01,2\nB,2020-01-01,1\n", choices); }, {"--built"}));
    choices.built = "made";
    choices.unit = TimeUnit::Day;
    const Histories built = historiesIn(
        "id,t,s,made\nA,2020-01-11,2,2020\nB,2020-03-05,1,2020-03-01\nB,2019-01-01,1,\nC,2020-01-01,1,\n", choices);
    EXPECT_EQ(told(built), "A 0:1 10:2; B 0:1 4:1");
    EXPECT_EQ(built.dayAtZero, (std::vector<double>{18'262, 18'322}));
    EXPECT_EQ(built.leftOut, (std::vector<LeftOut>{{4, LeftOut::Reason::BeforeBuilt}, {5, LeftOut::Reason::NotBuilt}}));
}

TEST(Inspections, CovariatesAreNumbersOrLevelsInAlphabeticalOrder) {
    RecordChoices choices = usual();
    choices.covariates = {"site", "load"};
    const Histories histories = historiesIn(
        "id,t,s,Site,Load\nA,0,1,Inland,0\nA,1,2,,2.5\nB,0,1,coast,1\nB,1,1,INLAND,1\nC,0,1,bay,\n", choices);
    EXPECT_EQ(histories.covariates[0].name, "Site");
    EXPECT_EQ(histories.covariates[0].levels, (std::vector<std::string>{"coast", "Inland"}));
    EXPECT_EQ(histories.covariates[0].values, (std::vector<double>{1, 1, 0, 1}));
    EXPECT_EQ(histories.covariates[1].values, (std::vector<double>{0, 2.5, 1, 1}));
    EXPECT_EQ(histories.leftOut, (std::vector<LeftOut>{{6, LeftOut::Reason::NoCovariate}}));
}

TEST(Inspections, TheScaleIsNeverGuessedSilently) {
    const Histories gap = historiesIn("id,t,s\nA,0,1\nA,1,2\nA,2,4\n");
    EXPECT_EQ(joined(gap.states, ","), "1,2,3,4");
    EXPECT_TRUE(mentions(warningsOf(gap), {"gaps"}));
    EXPECT_TRUE(mentions(warningsOf(historiesIn("id,t,s\nA,0,9\nA,1,8\nA,2,7\nA,3,6\n")), {"upside down"}));
    EXPECT_TRUE(refuses([] { historiesIn("id,t,s\nA,0,Good\nA,1,Poor\n"); }, {"\"Good\" and \"Poor\"", "--states"}));
    EXPECT_TRUE(refuses([] { historiesIn("id,t,s\nA,0,1\nA,1,2.5\n"); }, {"row 3", "\"2.5\"", "--bands"}));
}

TEST(Inspections, AWrongCellIsNamedByRowColumnAndValue) {
    RecordChoices named = usual();
    named.states = {"Good", "Poor"};
    EXPECT_TRUE(refuses([&] { historiesIn("Poles\n\nid,t,s\nA,0,good\nA,1,Por\n", named); },
                        {"row 5", "column \"s\"", "\"Por\"", "Did you mean \"Poor\""}));
    EXPECT_TRUE(refuses([&] { historiesIn("id,t,s\nA,0,good\nA,1,Demolished\n", named); },
                        {"on the scale. Correct the cell", "(Good and Poor)"}));
    EXPECT_TRUE(refuses([] { historiesIn("id,t,s\nA,0,1\nA,1O,2\n"); }, {"row 3", "column \"t\"", "\"1O\""}));
    EXPECT_TRUE(refuses([] { historiesIn("id,t,s\nA,0,1\nA,1,1\nA,2,5,2\n"); }, {"row 4", "4 cells"}));
    EXPECT_TRUE(refuses([] { historiesIn("id,when,s\nA,0,1\n"); }, {"--time", "\"t\"", "\"when\""}));
    EXPECT_TRUE(refuses([] { historiesIn("id,t,s\nA,0,1\nB,1,2\n"); }, {"inspected twice", "--new-at-zero"}));
}

TEST(Inspections, TheProjectFileKeepsRecordsAndChoices) {
    const std::string rows = "<row>" + inlineCell("id") + inlineCell("t") + inlineCell("s") + "</row><row>" +
                             inlineCell("É") + numberCell(2) + numberCell(7) + "</row>";
    for (const std::string& bytes : {std::string("id;t;s\r\nÉ;2;7\r\n"), std::string("id;t;s\n\xC9;2;7"),
                                     zipped(workbookParts({{"Data", rows}}))}) {
        RecordsSettings records{
            .file = "poles", .reading = {.dates = DateOrder::DayFirst, .missing = {"x"}}, .choices = usual()};
        records.choices.bands = {5, 25};
        records.choices.newAtZero = true;
        records.setContent(bytes);
        Project project = diesel();
        project.sections.set(records);
        const Project again = parseProject(projectText(project)).project;
        EXPECT_TRUE(again == project);
        EXPECT_EQ(told(historiesOf(again)), "É 0:1 2:2");
    }
    EXPECT_FALSE(hasInspections(diesel()));
}

TEST(Inspections, AnIdMayBeMergedDownOverItsRows) {
    const std::string expected = "A 0:1 3:1 5:2; B 0:2 1:3";
    const Histories merged =
        historiesIn(mergedWorkbook("id,t,s\nA,0,1\n,3,1\n,5,2\nB,0,2\n,1,3\n,2,3", {"A2:A4", "A5:A6"}));
    EXPECT_EQ(told(merged), expected);
    EXPECT_EQ(merged.leftOut, (std::vector<LeftOut>{{7, LeftOut::Reason::NoAsset}}));
    const Histories savedAsText = historiesIn("id,t,s\nA,0,1\n,3,1\n,5,2\nB,0,2\n,1,3\n");
    EXPECT_EQ(told(savedAsText), expected);
    EXPECT_TRUE(mentions(warningsOf(savedAsText), {"asset above"}));
}

TEST(Inspections, AHeaderMayHaveTwoRowsWithMergedCells) {
    EXPECT_EQ(told(historiesIn(mergedWorkbook("id,Found,,Size\n,t,s,W\nA,0,1\nA,3,2", {"A1:A2", "B1:C1"}))),
              "A 0:1 3:2");
    EXPECT_EQ(told(historiesIn(mergedWorkbook("id,t,s\n,years,1 to 5\nA,0,1\nA,3,2", {"A1:A2"}))), "A 0:1 3:2");
    const RecordChoices years{.layout = RecordLayout::Years, .id = "id"};
    EXPECT_EQ(told(historiesIn(mergedWorkbook("id,Grade\n,2010,2013,Remarks\nA,1,2,leans\n,,,rots",
                                              {"A1:A2", "B1:C1", "A3:A4", "B3:B4", "C3:C4"}),
                               years)),
              "A 0:1 3:2");
}

TEST(Inspections, RowsWithoutARealIdAreNotOneAsset) {
    const Histories histories = historiesIn("id,t,s\nn/a,0,1\nA,0,1\nN/A,1,2\nA,3,2\n,see,overleaf\n",
                                            {.id = "id", .time = "t", .state = "s", .states = {"1", "2"}});
    EXPECT_EQ(told(histories), "A 0:1 3:2");
    EXPECT_EQ(histories.leftOut.size(), 3U);
    EXPECT_TRUE(mentions(warningsOf(historiesIn("id,t,s\n1.23457E+11,0,1\n1.23457E+11,1,2\n")), {"rounded"}));
    EXPECT_EQ(told(historiesIn("id,t,s\nA\x1F,0,1\nA,3,2\n")), "A 0:1 3:2");
}

TEST(Inspections, ColumnsMayBeHeadedByFinancialYearsOrDates) {
    const RecordChoices years{.layout = RecordLayout::Years, .id = "id"};
    EXPECT_EQ(told(historiesIn("id,2009/10,2010-11,2013/2014\nA,1,1,2\n", years)), "A 0:1 1:1 4:2");
    EXPECT_EQ(told(historiesIn("id,2010-01-01,2012-07-02\nA,1,2\n", years)), "A 0:1 2.5:2");
    EXPECT_EQ(told(historiesIn("id,2010-01,2010-11,2011-01\nA,1,,2\n", years)), "A 0:1 1:2");
}

TEST(Inspections, ManyRowsInNoOrderAreGroupedByAsset) {
    constexpr std::size_t assets = 7001;
    std::string text = "id,t,s\n";
    for (std::size_t row = 0; row < 3 * assets; ++row) {
        // 7001 and 3 are coprime, so every asset meets each time once.
        text += fmt::format("P{},{},{}\n", row % assets, row % 3, row % 3 + 1);
    }
    const Histories histories = historiesIn(text);
    std::string expected;
    for (std::size_t asset = 0; asset < assets; ++asset) {
        expected += fmt::format("{}P{} 0:1 1:2 2:3", asset > 0 ? "; " : "", asset);
    }
    EXPECT_TRUE(told(histories) == expected);
    EXPECT_TRUE(refuses([&] { historiesIn(text + "P1,x,1\n"); }, {"row 21005", "\"x\""}));
}

} // namespace sojourn::test
