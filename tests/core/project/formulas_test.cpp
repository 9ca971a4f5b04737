#include "core/project/formulas.hpp"
#include "tests/core/checks.hpp"

#include <cmath>

namespace sojourn::test {
namespace {

Project withFormula(const std::string& formula) {
    return {.parameters = {
                {.name = "x", .value = formula}, {.name = "two", .value = 2}, {.name = "größe", .value = "two + 1"}}};
}

double valueOf(const std::string& formula) {
    return writtenValues(withFormula(formula))[0];
}

} // namespace

TEST(Formulas, FollowTheRulesOfArithmetic) {
    EXPECT_EQ(valueOf("1 + two * größe"), 7);
    EXPECT_EQ(valueOf("-two^2"), -4);
    EXPECT_EQ(valueOf("2^3^2"), 512);
    EXPECT_EQ(valueOf("2^-1 * -4"), -2);
    EXPECT_EQ(valueOf("8 / 4 / 2 - 1 - 1"), -1);
    EXPECT_EQ(valueOf("min(3, two, 5) + max (1e1, .5)"), 12);
    EXPECT_TRUE(close(valueOf("log(exp(1.5)) + sqrt(two)"), 1.5 + std::sqrt(2.0), 1e-15));
}

TEST(Formulas, RefuseAllElse) {
    for (const char* formula : {"sin(1)", "two > 1", "two = 1", "1 ? 2 : 3", "_pi", "1,5", "2 two", "1 2", "(1", "1 +",
                                "", "exp(1, 2)", "min()", "1/0", "sqrt(-1)", "max(1, log(-1))", "1.2.3", "5%"}) {
        EXPECT_TRUE(refuses([&] { valueOf(formula); }, {"parameter \"x\""})) << formula;
    }
    EXPECT_TRUE(refuses([] { valueOf("tow * 2"); }, {"\"tow\"", "Did you mean \"two\""}));
    EXPECT_EQ(valueOf(std::string(64, '(') + "1" + std::string(64, ')')), 1);
    EXPECT_TRUE(refuses([] { valueOf(std::string(65, '(') + "1" + std::string(65, ')')); }, {"nesting", "64"}));
}

TEST(Formulas, ACycleIsRefusedWithJustTheNamesInIt) {
    const Project project{.parameters = {{.name = "user", .value = "a"},
                                         {.name = "a", .value = "b + 1"},
                                         {.name = "b", .value = "2 * a"}}};
    EXPECT_TRUE(refuses([&] { writtenValues(project); }, {"cycle: a → b → a."}));
}

TEST(Formulas, ThousandsFollowAParameterThoughFewKeepAParser) {
    Formulas formulas(Project{.parameters = {{.name = "x", .value = 1}}});
    for (int factor = 1; factor <= 2100; ++factor) {
        formulas.add("x * " + std::to_string(factor), {});
    }
    for (const double x : {3, 5}) {
        formulas.set(0, x);
        for (int slot = 1; slot <= 2100; ++slot) {
            ASSERT_EQ(formulas[slot], x * slot);
        }
    }
}

TEST(Formulas, SeeOtherParametersInTheProjectsUnit) {
    const Project project{
        .timeUnit = TimeUnit::Day,
        .parameters = {{.name = "stay", .kind = ParameterKind::Duration, .value = 2, .unit = TimeUnit::Week},
                       {.name = "often", .kind = ParameterKind::Rate, .value = 0.5, .unit = TimeUnit::Hour},
                       {.name = "count", .value = "stay * often"}}};
    Formulas formulas(project);
    EXPECT_TRUE(close(formulas[2], 14 * 12));
    formulas.set(0, 1);
    EXPECT_TRUE(close(formulas[2], 7 * 12));
    EXPECT_EQ(formulas.written(0), 1);
    formulas.set(0, 0);
    EXPECT_FALSE(formulas.valid());
}

} // namespace sojourn::test
