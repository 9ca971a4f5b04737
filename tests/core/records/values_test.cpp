#include "core/records/values/date_text.hpp"
#include "core/records/values/number_text.hpp"
#include "core/records/values/time_reader.hpp"
#include "tests/core/checks.hpp"

namespace sojourn::test {
namespace {

/// The first column as times.
std::vector<double> valuesIn(std::string_view text, const ReadingChoices& choices = {}) {
    const RecordTable table(readSheet(text, choices), choices);
    const TimeReader reader(table, 0, TimeUnit::Hour);
    std::vector<double> values;
    for (const std::size_t row : table.rows()) {
        values.push_back(reader.at(row, 0));
    }
    return values;
}

testing::AssertionResult unsettled(std::string_view text, const std::vector<std::string>& words) {
    return refuses([&] { valuesIn(text); }, words);
}

/// 4 March and 3 April 2020.
constexpr double march = 18'325;
constexpr double april = 18'355;

} // namespace

TEST(Values, NumbersAsSpreadsheetsShowThem) {
    using enum DecimalMark;
    for (const char* text :
         {"1234567.5", "1,234,567.5", "1 234 567.5", "1'234'567.5", "12,34,567.5", "+1.2345675E+6"}) {
        EXPECT_EQ(writtenNumber(text, Point), 1'234'567.5) << text;
    }
    EXPECT_EQ(writtenNumber("−1.234,5", Comma), -1234.5);
    EXPECT_EQ(writtenNumber("1\u202F234,5", Comma), 1234.5);
    EXPECT_EQ(writtenNumber("３４．５", Point), 34.5);
    EXPECT_EQ(writtenNumber("81,36\u00A0%", Comma), 0.8136);
    for (const char* text : {"1,23", "0,123", "1234,567", "1.2.3", "12 h", "e5", "1e999", "nan", "-", "%", "1,"}) {
        EXPECT_EQ(writtenNumber(text, Point), std::nullopt) << text;
    }
}

TEST(Values, TheDecimalMarkIsDecidedFromAllRowsAndThenOtherColumns) {
    EXPECT_TRUE(close(valuesIn("x;y\n1,056;a\n2,5;b\n"), std::vector{1.056, 2.5}));
    EXPECT_TRUE(close(valuesIn("x;y\n1,056;a\n1,000,000;b\n"), std::vector{1056.0, 1e6}));
    EXPECT_TRUE(close(valuesIn("x;y\n1.056;0,7\n31;2\n"), std::vector{1056.0, 31.0}));
    EXPECT_TRUE(close(valuesIn("x;y\n1.056;a\n31;b\n", {.decimal = DecimalMark::Comma}), std::vector{1056.0, 31.0}));
    EXPECT_TRUE(unsettled("x;y\n31;a\n1.056;b\n", {"row 3", "\"1.056\"", "--decimal"}));
    EXPECT_TRUE(unsettled("x,y\n31,a\n\"1,056\",b\n", {"row 3", "\"1,056\"", "--decimal"}));
    EXPECT_TRUE(unsettled("x;y\n1,5;a\n2.5;a\n3,5;b\n", {"row 3", "\"2.5\"", "decimal comma"}));
    EXPECT_TRUE(unsettled("x;y\n85%;a\n70;a\n60%;b\n", {"row 3", "\"70\"", "per cent"}));
    EXPECT_TRUE(close(valuesIn("x;y\n1234:30;a\n7;b\n"), std::vector{1234.5, 7.0}));
}

TEST(Values, DatesThatHaveLostTheirFormatAreKnownByTheirHeader) {
    EXPECT_TRUE(close(valuesIn("Date\n43894\n43924.5\n"), std::vector{march, april + 0.5}));
    EXPECT_EQ(valuesIn("Hours to date\n43894\n")[0], 43'894);
    const RecordTable table(readSheet("Time\n43894\n"));
    EXPECT_TRUE(mentions(TimeReader(table, 0, TimeUnit::Year).warnings().at(0), {"\"43894\"", "years", "dates"}));
}

TEST(Values, DatesThatShowTheirOrder) {
    for (const char* text : {"2020-03-04", "2020/3/4", "4 March 2020", "Mar. 4th, 2020", "04-MAR-20", "4. März 2020",
                             "Wednesday, 4 mars 2020", "4 de marzo de 2020", "2020-03-04T00:00:00Z", "04Mar2020",
                             "2020-03-04 12:00 AM", "2020-03-03T22:30:00.000-01:30"}) {
        EXPECT_EQ(writtenDate(text).value_or(WrittenDate()).day(DateOrder::MonthFirst), march) << text;
    }
    EXPECT_EQ(writtenDate("2020-03-04 6:00\u202FPM")->day(DateOrder::DayFirst), march + 0.75);
    EXPECT_EQ(writtenDate("March 2020")->day(DateOrder::DayFirst), march - 3);
    EXPECT_EQ(writtenDate("2019-02-29")->day(DateOrder::DayFirst), std::nullopt);
    for (const char* text : {"2020.25", "1.234.567", "12:30:00", "Marginal 2020", "P0001-2-3"}) {
        EXPECT_FALSE(writtenDate(text)) << text;
    }
    EXPECT_EQ(isoDate(march + 0.75), "2020-03-04 18:00:00");
}

TEST(Values, DayAndMonthAreToldApartFromAllRowsOrNotAtAll) {
    EXPECT_EQ(valuesIn("d\n03/04/2020\n13/04/2020\n")[0], april);
    EXPECT_EQ(valuesIn("d\n03/04/2020\n04/13/2020\n")[0], march);
    EXPECT_EQ(valuesIn("d,built\n03/04/2020,25/12/1990\n")[0], april);
    EXPECT_EQ(valuesIn("d\n03/04/2020\n", {.dates = DateOrder::MonthFirst})[0], march);
    EXPECT_EQ(valuesIn("d\n20200304\n20200403\n")[1], april);
    EXPECT_TRUE(unsettled("d\n01/01/2020\n03/04/2020\n", {"row 3", "day", "month", "--dates day-first"}));
    EXPECT_TRUE(unsettled("d\n20-03-04\n21-03-05\n", {"day", "year", "--dates year-first"}));
    EXPECT_TRUE(unsettled("d\n13/04/2020\n14/04/2020\n04/15/2020\n", {"row 4", "\"04/15/2020\"", "day first"}));
    EXPECT_TRUE(unsettled("d\n2020-01-01\n2020-02-30\n", {"row 3", "\"d\"", "\"2020-02-30\"", "not a date"}));
}

TEST(Values, DatesAsOtherProgramsAndCountriesWriteThem) {
    for (const char* text :
         {"04MAR2020:06:00:00", "04-MAR-20 06.00.00.000000 AM", "2020年3月4日 6:00", "2020–03–04 6:00",
          "Mittwoch, 4. März 2020 um 6.00 Uhr", "04/03/2020 6h00", "2020-03-04 06:00 CET"}) {
        EXPECT_EQ(writtenDate(text).value_or(WrittenDate()).day(DateOrder::DayFirst), march + 0.25) << text;
    }
    EXPECT_EQ(valuesIn("d\nMar-20\n")[0], march - 3);
    EXPECT_FALSE(writtenDate("20-Mar"));
    EXPECT_TRUE(unsettled("Date\nQ1 2020\n", {"row 2", "not a date or a number", "2024-12-31"}));
}

TEST(Values, AMonthAndYearWithAPointIsNotANumber) {
    EXPECT_TRUE(close(valuesIn("d;x\n03.2020;a\n04.2020;a\n"), std::vector{march - 3, april - 2}));
    EXPECT_TRUE(close(valuesIn("d;x\n10.2020;a\n4.5000;a\n"), std::vector{10.202, 4.5}));
}

TEST(Values, DoubtfulDatesGetAWarning) {
    const auto warningsOn = [](std::string_view text) {
        const RecordTable table(readSheet(text));
        return TimeReader(table, 0, TimeUnit::Year).warnings();
    };
    for (const std::string date : {"9999-12-31", "1900-01-01", "30.12.1899", "2202-03-04"}) {
        EXPECT_TRUE(mentions(warningsOn("Date\n2020-03-04\n" + date).at(0), {date, "row 3", "unlikely"}));
    }
    EXPECT_TRUE(warningsOn("Date\n1900-06-01\n1880-01-01\n").empty());
    EXPECT_TRUE(mentions(warningsOn("Date;x\n13.2020;a\n4.2021;a\n").at(0), {"\"13.2020\"", "not as dates"}));
}

} // namespace sojourn::test
