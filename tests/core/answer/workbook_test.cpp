#include "core/answer/workbook.hpp"
#include "core/base/files.hpp"
#include "core/records/tables/sheet.hpp"
#include "tests/core/checks.hpp"

namespace sojourn::test {

TEST(WorkbookOutput, KeepsNumbersAsNumbersAndTextAsText) {
    const std::vector<Table> tables{
        {"Costs",
         {"Name", "Share"},
         {{"=1+1", Cell::percent(0.125)}, {"007", Cell(undefined)}, {"<r>Å&</r>", Cell(1e-30)}}}};
    const Scratch scratch;
    writeWorkbook(scratch.path("a.xlsx"), tables);
    const Sheet sheet = readSheet(readFile(scratch.path("a.xlsx")));
    EXPECT_EQ(sheet.text(1, 0), "=1+1");
    EXPECT_EQ(sheet.text(1, 1), "0.125");
    EXPECT_TRUE(sheet.isStoredNumber(1, 1));
    EXPECT_EQ(sheet.text(2, 0), "007");
    EXPECT_FALSE(sheet.isStoredNumber(2, 0));
    EXPECT_EQ(sheet.text(2, 1), "");
    EXPECT_EQ(sheet.text(3, 0), "<r>Å&</r>");
    EXPECT_EQ(parseNumber(sheet.text(3, 1)), 1e-30);
    EXPECT_TRUE(refuses([&] { writeWorkbook(scratch.path("no/folder.xlsx"), tables); }, {"folder.xlsx"}));
}

TEST(WorkbookOutput, GivesSheetsValidAndDistinctNames) {
    std::vector<Table> tables;
    for (const std::string& title :
         std::vector<std::string>{"A/B?", "a b", "", "History", std::string(40, 'x'), std::string(41, 'x')}) {
        tables.push_back({title, {"One"}, {{Cell(1)}}});
    }
    EXPECT_EQ(readSheet(workbookBytes(tables)).origin.sheets,
              (std::vector<std::string>{"A B", "a b 2", "Table", "History 2", std::string(31, 'x'),
                                        std::string(29, 'x') + " 2"}));
}

} // namespace sojourn::test
