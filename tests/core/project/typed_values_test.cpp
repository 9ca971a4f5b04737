#include "core/base/numbers.hpp"
#include "core/project/notation.hpp"
#include "core/project/templates/redundancy_template.hpp"
#include "core/project/typed_values.hpp"
#include "tests/core/checks.hpp"

namespace sojourn::test {
namespace {

using enum Quantity::Kind;
using enum TimeUnit;

double read(std::string_view text, const Quantity& quantity = {}) {
    return parseQuantity(text, quantity).value_or(undefined);
}

} // namespace

TEST(Quantities, AreConvertedToTheFieldsUnit) {
    EXPECT_EQ(read("6 h", {Time, Day}), 0.25);
    EXPECT_EQ(read("90min", {Time, Hour}), 1.5);
    EXPECT_EQ(read("1,200\u00A0Hours", {Time, Day}), 50);
    EXPECT_EQ(read("every 3 months", {Time, Year}), 0.25);
    EXPECT_EQ(read("13 weeks", {Time, Year, {365, 52}}), 0.25);
    EXPECT_EQ(read("600 h", {.kind = Time, .unit = Hour, .step = 200}), 3);
    EXPECT_EQ(read("every 3 months", {Rate, Year}), 4);
    EXPECT_EQ(read("twice a week", {Rate, Year, {365, 52}}), 104);
    EXPECT_EQ(read("3 times per month", {Rate, Year}), 36);
    EXPECT_EQ(read("2/day", {Rate, Week}), 14);
    EXPECT_EQ(read("monthly", {Rate, Year}), 12);
    EXPECT_EQ(read("5% a year", {Rate, Year}), 0.05);
    EXPECT_EQ(read("never", {Rate, Year}), 0);
    EXPECT_EQ(read("180 an hour", {Money, Year}), 180 * 8760);
    EXPECT_EQ(read("1.2 M a year", {Money, Month}), 100'000);
    EXPECT_EQ(read("50 M"), 50'000'000);
    EXPECT_EQ(read("2.5k"), 2500);
    EXPECT_EQ(read("5%"), 0.05);
}

TEST(Quantities, MoneyFollowsTheScaleOfItsCurrency) {
    const Quantity millions{.kind = Money, .currency = "million LKR"};
    EXPECT_EQ(read("50", millions), 50);
    EXPECT_EQ(read("50 M", millions), 50);
    EXPECT_EQ(read("400 k LKR", millions), 0.4);
    EXPECT_EQ(read("50 million CAD a year", {.kind = Money, .currency = "CAD"}), 5e7);
    EXPECT_EQ(parseQuantity("50 USD", millions), std::nullopt);
}

TEST(Quantities, FollowTheLocale) {
    // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): the next line overwrites the original.
    const NumberLocale before = numberLocale();
    setNumberLocale({",", "."});
    EXPECT_EQ(read("1,5 h", {Time, Minute}), 90);
    EXPECT_TRUE(refuses([] { read("1.500 h", {Time, Minute}); }, {"1.500"}));
    setNumberLocale(before);
}

TEST(Quantities, WhatDoesNotSuitOrCouldBeTwoIsRefused) {
    for (const Quantity::Kind kind : {Plain, Time, Rate, Money}) {
        EXPECT_TRUE(refuses([&] { read("6 m", {kind}); }, {"minutes, months or million"}));
    }
    EXPECT_TRUE(refuses([] { read("6 M", {Time}); }, {"minutes, months or million"}));
    EXPECT_TRUE(refuses([] { read("every 3 m", {Rate}); }, {"minutes, months or million"}));
    EXPECT_TRUE(refuses([] { read("6 h", {Rate}); }, {"length of time", "rate", "every 3 months"}));
    EXPECT_TRUE(refuses([] { read("6 h", {Money}); }, {"length of time", "money"}));
    EXPECT_TRUE(refuses([] { read("6 h"); }, {"plain number"}));
    EXPECT_TRUE(refuses([] { read("180 an hour", {Time}); }, {"rate", "length of time"}));
    EXPECT_TRUE(refuses([] { read("5%", {Time}); }, {"share"}));
    EXPECT_TRUE(refuses([] { read("every 0 days", {Rate}); }, {"above 0"}));
    EXPECT_TRUE(refuses([] { read("1e308 bn"); }, {"cannot be converted"}));
    for (const char* other : {"", "h", "every", "6 h 7", "7/8", "2 * 3", "4 a", "M"}) {
        EXPECT_EQ(parseQuantity(other, {Rate}), std::nullopt) << other;
    }
}

TEST(TypedValues, AFormulaOfTheProjectsNamesStaysOne) {
    const Project project{.parameters = {{.name = "day"}, {.name = "k"}, {.name = "monthly"}, {.name = "a"}}};
    const auto rate = [&](const char* text) { return converted(Value::typed(text), {Rate, Year}, project); };
    for (const char* formula : {"2/day", "monthly", "2 * k", "7/8", "2 * unknown"}) {
        EXPECT_EQ(rate(formula), Value(formula));
    }
    EXPECT_EQ(rate("2 a day"), Value(730));
    EXPECT_EQ(rate("2/month"), Value(24));
    EXPECT_TRUE(refuses([&] { rate("2 k"); }, {"name of a parameter", "2 * k"}));
    EXPECT_TRUE(refuses([&] { rate("2 a fortnite"); }, {"known unit"}));
}

TEST(TypedValues, OnlyACostThatRunsTakesATime) {
    const Project project = makeProject(RedundancyTemplate());
    const auto quantity = [&](const char* name) {
        return quantityOf(project, project.parameters[parameterIndex(project, name)]);
    };
    EXPECT_EQ(read("180 an hour", quantity("downtime_cost")), 180 * 8760);
    EXPECT_EQ(read("500 a month", quantity("crew_cost")), 6000);
    EXPECT_TRUE(refuses([&] { read("180 an hour", quantity("repair_cost")); }, {"paid each time"}));
}

TEST(TypedValues, DurationsAndRangesTakeUnits) {
    const Project project{.timeUnit = Day};
    EXPECT_EQ(converted(parseDuration("weibull(36 h; 3)"), project), (Duration{Distribution::Weibull, 1.5, 3}));
    EXPECT_EQ(parseRangeOf("12 h to 2 weeks", {Time, Day}), (Range{0.5, 14}));
    EXPECT_EQ(parseRange("0 to 2 M"), (Range{0, 2e6}));
    EXPECT_TRUE(refuses([] { parseRangeOf("1 to 36 h", {Time, Day}); }, {"one end"}));
}

} // namespace sojourn::test
