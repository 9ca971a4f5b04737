#include "core/records/histories/inspections.hpp"
#include "core/records/histories/register.hpp"
#include "tests/core/checks.hpp"

namespace sojourn::test {
namespace {

Register registerOf(const std::string& size, const std::string& consequence = {}) {
    const RecordChoices choices{.id = "Id", .time = "Age", .state = "Grade", .size = size, .consequence = consequence};
    const std::string text = "Id,Age,Grade,length,width,Cars a day,Road\n"
                             "007,5,2,10,4,900,High St\n007,0,1,10,3,800,Old name\n"
                             "B,0,1,20,5,,\nB,4,1,20,5,,\nC,0,1,0,2,100,=Low Rd\nC,3,3,0,2,100,=Low Rd\n";
    return readRegister(openRecords(text, {}, choices), choices);
}

} // namespace

TEST(Register, TakesNoEmptyColumnForTheNames) {
    const RecordChoices choices{.id = "Id", .time = "Age", .state = "Grade"};
    const std::string text = "Id,Age,Grade,Critical facility,Facility carried\nA,0,1,,High St\nA,4,2,,High St\n";
    const Register assets = readRegister(openRecords(text, {}, choices), choices);
    EXPECT_EQ(assets.otherColumns.at(assets.nameColumn().value()), "Facility carried");
}

TEST(Register, KeepsTheOtherColumnsOfTheLatestRow) {
    const Register assets = registerOf({});
    EXPECT_EQ(assets.histories->assets, (std::vector<std::string>{"007", "B", "C"}));
    EXPECT_EQ(assets.otherColumns, (std::vector<std::string>{"length", "width", "Cars a day", "Road"}));
    EXPECT_EQ(assets.otherCell(0, 3), "High St");
    EXPECT_EQ(assets.otherCell(1, 3), "");
    EXPECT_EQ(assets.otherCell(2, 3), "=Low Rd");
    EXPECT_TRUE(assets.size.empty());
}

TEST(Register, TakesSizesFromAFormulaAndTheMedianWhereThereIsNone) {
    const Register assets = registerOf("length * width", "Cars a day");
    EXPECT_EQ(assets.size, (std::vector<double>{40, 100, 70}));
    EXPECT_EQ(assets.consequence, (std::vector<double>{900, 500, 100}));
    EXPECT_TRUE(mentions(assets.warnings.at(0), {"1 asset has no size", "row 7", "70"}));
    EXPECT_EQ(registerOf("width").consequence, (std::vector<double>{4, 5, 2}));
    EXPECT_TRUE(refuses([] { registerOf("lenght * width"); }, {"--size", "length"}));
    EXPECT_TRUE(refuses([] { registerOf("width - length"); }, {"row 2", "-6"}));
    EXPECT_TRUE(refuses([] { registerOf("Road"); }, {"row 2", "High St"}));
}

} // namespace sojourn::test
