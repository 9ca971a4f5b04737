#include "core/base/text.hpp"
#include "core/present/decide/optimum_answer.hpp"
#include "core/present/decide/sensitivity.hpp"
#include "core/project/settings/sensitivity_settings.hpp"
#include "core/project/templates/redundancy_template.hpp"
#include "tests/core/checks.hpp"

namespace sojourn::test {
namespace {

Project costing(const std::string& formula, double mostCrews) {
    return {.parameters = {{.name = "crews", .value = 1, .range = Range{1, mostCrews}},
                           {.name = "x", .kind = ParameterKind::Rate, .value = 1, .range = Range{0.5, 2.5}}},
            .model = {.states = {{.name = "Up", .costRate = formula}}}};
}

std::string notesOf(const Project& project) {
    return joined(optimiseAnswer(project).notes, " ");
}

} // namespace

TEST(Counts, StayWholeBesideAnyValues) {
    // x + crews / x is least at x = √crews. With 9 / crews + 3 crews, the sums are 14, 13.33 and 15.46.
    const Project project = costing("x + crews / x + 9 / crews + 3 * crews", 3);
    const Optimum optimum = optimise(project, searchOf(project));
    EXPECT_EQ(optimum.values[0].value, 2);
    EXPECT_NEAR(optimum.values[1].value, std::sqrt(2), 1e-4);
    EXPECT_TRUE(mentions(notesOf(project), {"\"crews\" is a count"}));
}

TEST(Counts, AreFoundAmongMany) {
    // Least at √110.1 = 10.49, and of the whole numbers at 11, since 110.1 is above 10 × 11.
    const Project project = costing("x + 2 / x + 110.1 / crews + crews", 500);
    const Optimum optimum = optimise(project, searchOf(project));
    EXPECT_EQ(optimum.values[0].value, 11);
    EXPECT_NEAR(optimum.values[1].value, std::sqrt(2), 1e-4);
}

TEST(Counts, ASearchThatNamesNoneTakesAnyValues) {
    const Optimum optimum = optimise(costing("9 / crews + 4 * crews", 3), {.vary = {{"crews", {1, 3}}}});
    EXPECT_NEAR(optimum.values[0].value, 1.5, 1e-4);
}

TEST(Counts, AreWholeOnCurvesAndMaps) {
    Project project = makeProject(RedundancyTemplate());
    project.sections.set(SensitivitySettings{.parameter = "crews"});
    EXPECT_EQ(sensitivityAnswer(project).all<Plot>().at(0)->series.at(0).x, (std::vector<double>{1, 2, 3}));
    project.sections.set(SensitivitySettings{.map = {"crews", "failure_rate"}});
    const Field map = *heatMapAnswer(project).all<Plot>().at(0)->field;
    EXPECT_EQ(map.x, (std::vector<double>{1, 2, 3}));
    EXPECT_EQ(map.values.size(), 3 * map.y.size());
}

TEST(Bounds, AreSaidInPractice) {
    EXPECT_TRUE(mentions(notesOf(diesel()), {"upper bound of 20", "look again at once"}));
    Project dear = with(diesel(), {{"inspection_cost", 1000}});
    EXPECT_TRUE(mentions(notesOf(dear), {"lower bound of 0", "That means never"}));
    dear.parameters[parameterIndex(dear, "inspect_1")].range = Range{2, 20};
    EXPECT_TRUE(mentions(notesOf(dear), {"as seldom as the bounds allow (every 6 months)"}));
}

} // namespace sojourn::test
