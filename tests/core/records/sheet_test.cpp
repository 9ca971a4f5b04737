#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/records/tables/record_table.hpp"
#include "tests/core/checks.hpp"
#include "tests/core/records/workbooks.hpp"

namespace sojourn::test {
namespace {

/// Such as "1:a|b 3:c|d", with the number of each row.
std::string cellsOf(const Sheet& sheet) {
    std::string text;
    for (std::size_t row = 0; row < sheet.rowCount(); ++row) {
        text += (row > 0 ? " " : "") + std::to_string(sheet.rowNumber(row)) + ":";
        for (std::size_t column = 0; column < sheet.columnCount(); ++column) {
            text.append(column > 0 ? "|" : "").append(sheet.text(row, column));
        }
    }
    return text;
}

std::string cellsOf(std::string_view bytes, const ReadingChoices& choices = {}) {
    return cellsOf(readSheet(bytes, choices));
}

std::string headerOf(std::string_view text) {
    return joined(RecordTable(readSheet(text)).names(), "|");
}

testing::AssertionResult unreadable(const std::string& bytes, const std::vector<std::string>& words) {
    return refuses([&] { RecordTable(readSheet(bytes), {}); }, words);
}

std::string oneSheet(const std::string& rows) {
    return zipped(workbookParts({{"Data", rows}}));
}

} // namespace

TEST(Sheet, FindsTheSeparator) {
    for (const char* text : {"a,b\n1,2\n", "a;b\r\n1;2", "a\tb\r1\t2\r", "a|b\r\r\n1|2\r\r\n", "a   b\n 1 2 \n",
                             "sep=;\r\na;b\n1;2\n\x1A", "\"a\", \"b\"\n\"1\", =\"2\"\n"}) {
        EXPECT_EQ(cellsOf(text), "1:a|b 2:1|2") << text;
    }
    EXPECT_EQ(cellsOf("Poles, north, 2020\nid;age\nA;0,5\nB;1,5\n"), "1:Poles, north, 2020| 2:id|age 3:A|0,5 4:B|1,5");
    EXPECT_EQ(cellsOf("id,age,note\nA,1,x;y\nB,2,x;z\n"), "1:id|age|note 2:A|1|x;y 3:B|2|x;z");
    EXPECT_EQ(cellsOf("Life in hours\n1,5\n2,25\n"), "1:Life in hours 2:1,5 3:2,25");
    EXPECT_EQ(cellsOf("Hours\n1 200\n2 250\n3 000\n"), "1:Hours 2:1 200 3:2 250 4:3 000");
}

TEST(Sheet, RowsAreNumberedAsASpreadsheetShowsThem) {
    EXPECT_EQ(cellsOf("a,\"two\nlines\"\n\n,\n\"say \"\"x\"\"\",6\" pipe\n"), "1:a|two\nlines 4:say \"x\"|6\" pipe");
    EXPECT_TRUE(unreadable("a,b\n1,2\n3,\"4\n5,6\n", {"row 3", "\"B\"", "never closed"}));
}

TEST(Sheet, ReadsAMatrixAndAPastedBlock) {
    EXPECT_EQ(cellsOf(",Good,Worn\nGood,80%,20%\nWorn,,1\n"), "1:|Good|Worn 2:Good|80%|20% 3:Worn||1");
    EXPECT_EQ(cellsOf(pastedSheet("Minor, known\t1,5\n\t2\n")), "1:Minor, known|1,5 2:|2");
    EXPECT_EQ(pastedSheet("").rowCount(), 0U);
}

TEST(Sheet, FindsTheCodePageAndSaysWhich) {
    const NamedOptions namedOptions;
    const Sheet western = readSheet("\xC9tat;x\nTr\xE8s bon;1\n");
    EXPECT_EQ(cellsOf(western), "1:État|x 2:Très bon|1");
    EXPECT_TRUE(mentions(western.origin.warnings.at(0), {"Windows-1252", "--encoding"}));
    const std::string czech = "Sloup;Stav\n1;V\xFD"
                              "born\xFD\n2;Zni\xE8"
                              "en\xFD\n";
    EXPECT_EQ(readSheet(czech, {}, {}, {.values = {"zničený"}}).text(2, 1), "Zničený");
    EXPECT_EQ(readSheet(czech, {.encoding = "Windows-1250"}).text(2, 1), "Zničený");
    EXPECT_EQ(readSheet("\xCE\xEF\xEE\xF0\xE0;\xD1\xEE\xF1\xF2\xEE\xFF\xED\xE8\xE5\n1;\xF5\xEE\xF0\xEE\xF8\xE5\xE5\n")
                  .text(0, 1),
              "Состояние");
}

TEST(Sheet, AStrayByteDoesNotTurnUtf8IntoACodePage) {
    EXPECT_TRUE(unreadable("État\nUsé\nUsé\nUs\xE9\nUsé\nCassé\n", {"line 4", "UTF-8"}));
}

TEST(Sheet, FindsTheHeaderUnderTitles) {
    EXPECT_EQ(headerOf("Poles\nid,age,grade\n1,2,3\n1,3,3\n"), "id|age|grade");
    EXPECT_EQ(headerOf("Printed,2020-01-01\n\nage,grade\n2,3\n3,3\n"), "age|grade");
    EXPECT_EQ(headerOf("Failures\nHours\n826\n900\n"), "Hours");
    EXPECT_EQ(headerOf(",,WHERE,\nid,2019,2020,2021\n1,2,3,3\n2,1,,2\n"), "id|2019|2020|2021");
    EXPECT_EQ(headerOf("x,,x\n1,2,3\n"), "x|Column B|x (column C)");
}

TEST(Sheet, ReadsTheCellsOfAWorkbook) {
    const std::string rows = R"(<row r="2"><c r="B2" t="s"><v>0</v></c><c r="D2" t="s"><v>1</v></c></row><row r="5">)" +
                             numberCell(43'891, 1) + numberCell(43'891.75, 2) + numberCell(12, 3) + numberCell(1.5, 4) +
                             R"(</row><row><c><f>0.1+0.2</f><v>0.30000000000000004</v></c><c t="b"><v>1</v></c>)"
                             R"(<c t="str"><f>""</f><v></v></c><c><f>A1</f></c></row>)";
    const std::vector<std::string> strings{"a_x000D_b", "<r><t>Po</t></r><r><t>le</t></r><rPh><t>no</t></rPh>"};
    const Sheet sheet = readSheet(zipped(workbookParts({{"Data", rows}}, strings)));
    EXPECT_EQ(cellsOf(sheet), "2:|a\rb||Pole 5:2020-03-01|2020-03-01 18:00:00|12|36:00:00 6:0.3|TRUE||=A1");
    EXPECT_TRUE(sheet.isStoredNumber(1, 2));
    EXPECT_FALSE(sheet.isStoredNumber(1, 0));
}

TEST(Sheet, ChoosesAmongTheSheetsOfAWorkbook) {
    const auto row = [](const std::string& text) { return "<row>" + inlineCell(text) + "</row>"; };
    const std::string bytes =
        zipped(workbookParts({{"Old", row("x"), true}, {"Notes", row("y")}, {"Data", row("Age")}}));
    EXPECT_EQ(readSheet(bytes).origin.sheet, "Notes");
    const Sheet expected = readSheet(bytes, {}, {}, {{"age"}});
    EXPECT_EQ(expected.origin.sheet, "Data");
    EXPECT_TRUE(mentions(expected.origin.warnings.at(0), {"3 sheets", "\"Data\""}));
    EXPECT_EQ(cellsOf(bytes, {.sheet = "old"}), "1:x");
    EXPECT_EQ(cellsOf(bytes, {.sheet = "3"}), "1:Age");
    EXPECT_TRUE(refuses([&] { readSheet(bytes, {.sheet = "Poles"}); }, {"Poles", "Notes", "Data"}));
}

TEST(Sheet, SaysWhatIsNotATable) {
    EXPECT_TRUE(unreadable("", {"empty"}));
    EXPECT_TRUE(unreadable("\xEF\xBB\xBF \n,,\n", {"empty"}));
    EXPECT_TRUE(unreadable("Pole,Age,Grade\n", {"header", "no records"}));
    EXPECT_TRUE(unreadable("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", {".xls", "save it as .xlsx"}));
    EXPECT_TRUE(unreadable(zipped({{"content.xml", "<a/>"}}), {"OpenDocument", "no sheet of cells"}));
    EXPECT_TRUE(unreadable(zipped({{"poles.csv", "a,b"}}), {"zip archive", "Unpack"}));
    EXPECT_TRUE(unreadable("<html><table></table></html>", {"web page"}));
    EXPECT_TRUE(unreadable(oneSheet(""), {"\"Data\"", "empty"}));
}

TEST(Sheet, ADamagedWorkbookIsRefused) {
    const std::string sound = oneSheet("<row>" + inlineCell("Age") + "</row><row>" + numberCell(1) + "</row>");
    EXPECT_TRUE(unreadable(sound.substr(0, sound.size() / 2), {"damaged", "cut short"}));
    EXPECT_TRUE(unreadable(oneSheet("<row><c>"), {"damaged", "well-formed"}));
    EXPECT_TRUE(unreadable(oneSheet(R"(<row><c t="s"><v>7</v></c></row>)"), {"damaged", "row 1"}));
    Parts parts = workbookParts({{"Data", ""}});
    parts["xl/strings.xml"] = R"(<!DOCTYPE sst [<!ENTITY a "aaaa">]><sst>&a;</sst>)";
    EXPECT_TRUE(unreadable(zipped(parts), {"damaged", "document type"}));
    parts.erase("xl/styles.xml");
    EXPECT_TRUE(unreadable(zipped(parts), {"damaged", "missing"}));
}

TEST(Sheet, AWorkbookIsNeverUnpackedPastTheLimit) {
    const std::string sound = oneSheet("<row>" + inlineCell(std::string(100'000, 'x')) + "</row>");
    // The sheet is the last part. Its unpacked size is 24 bytes into its entry of the central directory.
    const auto declaring = [&](std::string_view size) {
        return std::string(sound).replace(sound.rfind("PK\x01\x02") + 24, 4, size);
    };
    EXPECT_TRUE(unreadable(declaring("\xF0\xFF\xFF\xF0"), {"unpacked", "limit of 1 GiB"}));
    EXPECT_TRUE(unreadable(declaring({"\x10\0\0\0", 4}), {"damaged", "does not unpack"}));
    std::string deep;
    for (int i = 0; i < limits::nesting; ++i) {
        deep += "<a>";
    }
    EXPECT_TRUE(unreadable(oneSheet(deep), {"limit of 64"}));
    EXPECT_TRUE(unreadable(oneSheet(R"(<row><c r="ZZZZ1"><v>1</v></c></row>)"), {"limit of 16,384 columns"}));
}

TEST(Sheet, RowsAreLimited) {
    Sheet sheet;
    const auto fill = [&] {
        for (long row = 1; row < 6'000'000; ++row) {
            sheet.addCell("1");
            sheet.endRow(row);
        }
    };
    EXPECT_TRUE(refuses(fill, {"limit of 5,000,000 rows"}));
}

TEST(Sheet, ReadingCanBeCancelled) {
    const Progress progress = Progress::watched();
    progress.cancel();
    EXPECT_THROW(readSheet("a,b" + std::string(20'000, '\n'), {}, progress), Cancelled);
}

TEST(Sheet, MergedCellsAreFilledDownButNotAcross) {
    const Sheet sheet = readSheet(mergedWorkbook("Title,\n,\nA,1,x\n,2\n,\nhidden,3\n,4",
                                                 {"A1:B2", "C3:C4", "A3:A6", "A9:A7", "ZZZ3:ZZZ4", "?"}));
    EXPECT_EQ(cellsOf(sheet), "1:Title|| 3:A|1|x 4:A|2|x 6:A|3| 7:|4|");
    EXPECT_TRUE(sheet.isMergedCopy(2, 0));
    EXPECT_FALSE(sheet.isMergedCopy(1, 0));
    EXPECT_FALSE(sheet.isMergedCopy(2, 1));
}

TEST(Sheet, NotesUnderTheTableDoNotHideItsSeparator) {
    EXPECT_EQ(headerOf("Age,Wear\n100,1\n200,2\n\nSource: workshop\nPrinted by JS\n"), "Age|Wear");
}

TEST(Sheet, UnitsTotalsAndNotesAreNotRecords) {
    const auto recordsIn = [](std::string_view text) {
        const RecordTable table(readSheet(text));
        std::string rows;
        for (const std::size_t row : table.rows()) {
            rows += std::to_string(table.sheet().rowNumber(row));
        }
        return rows;
    };
    EXPECT_EQ(recordsIn("Age,Wear\nhours,mm\n1,2\n2,3\n"), "34");
    EXPECT_EQ(recordsIn("Age,Wear\n(h),\n1,2\n2,3\n"), "34");
    EXPECT_EQ(recordsIn("Age|Wear\n----|----\n1|2\n2|3\n"), "34");
    EXPECT_EQ(recordsIn("Hours\n100\n200\n\nSource: workshop\nPrinted\n"), "23");
    EXPECT_EQ(recordsIn("Unit,Hours\n1,100\n2,200\nTotal hours,300\nMean,150\nMax,200\n"), "23");
    EXPECT_EQ(
        recordsIn("Site,Hours\nA,1\nA Total,1\nB,2\nSubtotal,2\n\n\n\n\nC,1\nC,1\nC,1\nC,1\nC,1\nC,1\nC,1\nC,1\n"),
        "241011121314151617");
    // A slip stays a record, so that its cell is named.
    EXPECT_EQ(recordsIn("Hours\n100\n200\n\n3OO\nabout 400\n"), "2356");
    EXPECT_EQ(recordsIn("id,t,s\nA,unknown,Good\nA,2,Good\n"), "23");
}

} // namespace sojourn::test
