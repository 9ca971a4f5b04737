#include "core/answer/workbook.hpp"
#include "core/base/files.hpp"
#include "core/present/records/records_answer.hpp"
#include "core/records/guess/guess.hpp"
#include "core/records/guess/outline.hpp"
#include "core/records/tables/sheet.hpp"
#include "tests/core/checks.hpp"
#include "tests/core/records/workbooks.hpp"
#include "tests/support/samples.hpp"
#include <algorithm>
#include <fmt/core.h>

namespace sojourn::test {

namespace {

std::string cellsOf(const Sheet& sheet) {
    std::string text;
    for (std::size_t row = 0; row < sheet.rowCount(); ++row) {
        text += fmt::format("{}:", sheet.rowNumber(row));
        for (std::size_t column = 0; column < sheet.width(row); ++column) {
            text.append(sheet.text(row, column)).append("|");
        }
    }
    return text;
}

TEST(SavedForms, AnOpenDocumentSheetHasItsRunsWrittenOut) {
    const std::string content =
        R"(<d><spreadsheet><table name="Notes"/><table name="Data"><table-row>)"
        R"(<table-cell><annotation><p>a comment</p></annotation><p>1 -<s c="2"/>32</p></table-cell>)"
        R"(<table-cell number-columns-repeated="2" value="0.5"><p>50 %</p></table-cell><table-cell number-columns-repeated="1000"/></table-row>)"
        R"(<table-row number-rows-repeated="3"><table-cell/></table-row><table-row number-rows-repeated="2">)"
        R"(<table-cell date-value="2020-03-04"><p>04.03.20</p></table-cell><table-cell time-value="PT07H30M00S"/>)"
        R"(<table-cell value="7"><p>007</p></table-cell></table-row><table-row number-rows-repeated="1048000"/></table></spreadsheet></d>)";
    const Sheet sheet = readSheet(zipped({{"content.xml", content}}));
    EXPECT_EQ(sheet.origin.sheet, "Data");
    EXPECT_EQ(cellsOf(sheet), "1:1 -  32|0.5|0.5|5:2020-03-04|07:30:00|007|6:2020-03-04|07:30:00|007|");
}

TEST(SavedForms, WorkbooksOfOtherProgramsAreRead) {
    const Parts parts =
        workbookParts({{"Data", R"(<row><c t="b"><v>false</v></c><c t="inlineStr"><v>3</v><is><t>3</t></is></c>)" +
                                    inlineCell("_x00E9__xD83D__xDE00__x005F_x0041_") + "</row>"}});
    Parts backslashed;
    for (const auto& [name, content] : parts) {
        std::string changed = name;
        std::replace(changed.begin(), changed.end(), '/', '\\');
        backslashed[changed] = content;
    }
    EXPECT_EQ(cellsOf(readSheet(zipped(backslashed))), "1:FALSE|3|é😀_x0041_|");
}

TEST(SavedForms, FormulasThatALibraryLeftAtZeroAreNotBelieved) {
    Parts parts = workbookParts({{"Data", "<row><c><f>A2</f><v>0</v></c></row>"}});
    EXPECT_EQ(cellsOf(readSheet(zipped(parts))), "1:0|");
    std::string& book = parts["xl/workbook.xml"];
    book.insert(book.rfind("</"), R"(<calcPr fullCalcOnLoad="1"/>)");
    EXPECT_EQ(cellsOf(readSheet(zipped(parts))), "1:=A2|");
}

TEST(SavedForms, TextLikeAnEscapeComesBackFromOurOwnWorkbook) {
    const Scratch scratch;
    writeWorkbook(scratch.path("a.xlsx"), std::array{Table{"Assets", {"a_x0041_x0042_b"}}});
    EXPECT_EQ(cellsOf(readSheet(readFile(scratch.path("a.xlsx")))), "1:a_x0041_x0042_b|");
}

TEST(SavedForms, JapaneseWindowsTextKeepsItsOwnLettersAndBackslash) {
    const std::string row = "\x83\x7C\x83\x93\x83\x76\x87\x40\x8D\x86\x8B\x40,a\\b\n";
    EXPECT_EQ(cellsOf(readSheet(row + row)), "1:ポンプ①号機|a\\b|2:ポンプ①号機|a\\b|");
}

RecordsSettings guessed(const std::vector<std::string>& texts) {
    std::vector<RecordFile> files;
    files.reserve(texts.size());
    for (const std::string& text : texts) {
        files.push_back({fmt::format("{}.csv", 2020 + files.size()), SharedBytes(text)});
    }
    return withNewFiles({}, files).records;
}

/// Under headers that mislead: a constant state, a cost that varies freely, and a material that repeats.
std::string snapshot(int year, bool dated) {
    std::string text = fmt::format("State,Material,Ref,Built,Span length,{}Deck,Cost\n", dated ? "Seen," : "");
    for (int bridge = 0; bridge < 120; ++bridge) {
        const std::string deck = bridge % 10 == 0 ? "N" : std::to_string(8 - (bridge % 7 + 3 * year) / 5);
        text += fmt::format("24,{},K{},{},{}.5,{}{},{}\n",
                            bridge % 4 == 0   ? "steel"
                            : bridge % 4 == 1 ? "wood"
                                              : "stone",
                            bridge, 1950 + bridge % 50, 10 + bridge % 37,
                            dated ? fmt::format("{}-06-01,", 2020 + year) : "", deck,
                            (bridge * 7919 + year * year * 611) % 1000);
    }
    return text;
}

TEST(GuessesFromData, FindTheAssetTimeAndGradeWhateverTheHeaders) {
    for (const bool dated : {true, false}) {
        const RecordsSettings records = guessed({snapshot(0, dated), snapshot(1, dated), snapshot(2, dated)});
        EXPECT_EQ(records.choices.id, "Ref");
        EXPECT_EQ(records.choices.time, dated ? "Seen" : yearOfFile);
        EXPECT_EQ(records.choices.state, "Deck");
        EXPECT_EQ(records.choices.states, (std::vector<std::string>{"8", "7", "6"}));
        EXPECT_EQ(records.reading.missing, std::vector<std::string>{"N"});
        RecordsSettings accepted = records;
        for (const Mend& offer : outlineOf(records).offers) {
            offer.apply(accepted);
        }
        EXPECT_EQ(accepted.choices.built, "Built");
        EXPECT_EQ(accepted.choices.size, "Span length");
    }
}

TEST(GuessesFromData, FindAnIdInTwoColumns) {
    std::string text = "Route,Section,Year,Grade\n";
    for (int row = 0; row < 240; ++row) {
        text += fmt::format("R{},{},{},{}\n", row / 40, row / 4 % 10, 2000 + 3 * (row % 4),
                            1 + (row % 4 + row / 4 % 3) / 2);
    }
    const RecordChoices choices = guessed({text}).choices;
    EXPECT_EQ(choices.id, "Route");
    EXPECT_EQ(choices.moreIds, std::vector<std::string>{"Section"});
}

TEST(GuessesFromData, NameFilesOfAnotherKind) {
    std::string orders = "Order,Equipment,Date,Type,Downtime (h)\n";
    std::string lives = "Bearing,Life (hours),Status\n";
    for (int row = 0; row < 60; ++row) {
        orders +=
            fmt::format("W{},P{},{}-03-14,{},{}\n", row, row % 6, 1960 + row, row % 4 == 0 ? "PM" : "CM", row % 9);
        lives += fmt::format("B{},{},{}\n", row, 300 + 41 * row, row % 3 == 0 ? "S" : "F");
    }
    Project project;
    project.sections.set(guessed({orders}));
    EXPECT_TRUE(recordsPreviewAnswer(project).sentence.starts_with(
        "Work orders with 45 failures and 0 overhauls of 6 machines"));
    project.sections.edit<RecordsSettings>([](RecordsSettings& records) {
        records.kind = RecordKind::Lifetimes;
        records.choices.time = "Downtime (h)";
    });
    EXPECT_TRUE(refuses([&] { static_cast<void>(Study{project}.life()); }, {"work orders", "no lifetime"}));
    EXPECT_EQ(guessed({lives}).kind, RecordKind::Lifetimes);
    EXPECT_EQ(guessed({lives}).choices.event, "Status");
}

} // namespace

} // namespace sojourn::test
