#include "core/chain/steady/solution.hpp"
#include "core/project/changes.hpp"
#include "core/project/templates/inspection_template.hpp"
#include "core/project/templates/simple_wear_template.hpp"
#include "tests/core/checks.hpp"

namespace sojourn::test {

TEST(InspectionTemplate, WithTheDieselsFiguresGivesItsAnswers) {
    const Project project = with(
        makeProject(InspectionTemplate()),
        {{"wear_1", 1.47},          {"wear_2", 0.5},           {"wear_3", 0.72},         {"inspect_1", 3},
         {"inspect_2", 6},          {"inspect_3", 6},          {"inspection_time", 1},   {"minor_time", 1},
         {"major_time", 6},         {"repair_time", 8},        {"inspection_cost", 0.1}, {"minor_cost", 4},
         {"major_cost", 15},        {"repair_cost", 80},       {"major_chosen_2", 0},    {"minor_escalates_2", 0.05},
         {"minor_improves_2", 0.5}, {"minor_worsens_2", 0.01}, {"major_chosen_3", 0.9},  {"minor_escalates_3", 0.8},
         {"minor_improves_3", 0.1}, {"major_restores", 0.9}});
    EXPECT_EQ(project.model.states.size(), 14U);
    EXPECT_NEAR(solve(project).cost.total(), 10.8147, 5e-5);
    EXPECT_NEAR(solve(project).mtbf, 34.03, 5e-3);
    EXPECT_NEAR(solve(onCalendar(project)).mtbf, 87, 0.5);
    EXPECT_TRUE(close(solve(onCalendar(project)).cost.total(), solve(onCalendar(diesel())).cost.total()));
}

TEST(InspectionTemplate, LeftAloneLastsTheSumOfItsStages) {
    for (int stages = InspectionTemplate::fewestStages; stages <= InspectionTemplate::mostStages; ++stages) {
        const Project project = makeProject(InspectionTemplate{.stages = InspectionTemplate::defaultStages(stages)});
        const double life = stages / project.parameters[0].value.number();
        EXPECT_TRUE(close(solve(withScenario(project, "Run to failure")).life(), life));
        EXPECT_GT(solve(project).life(), life);
    }
    EXPECT_TRUE(refuses([] { makeProject(InspectionTemplate{.stages = {"New"}}); }, {"2 to 8"}));
    EXPECT_TRUE(refuses([] { makeProject(InspectionTemplate{.stages = {"New", "Failed"}}); }, {"Failed"}));
}

TEST(SimpleWearTemplate, MatchesItsRenewalCycle) {
    // From New back to New: minor wear goes on with chance 0.4 / 0.9, and major wear with 0.6 / 2.6.
    const double major = 0.4 / 0.9;
    const double failure = major * 0.6 / 2.6;
    const double cycle = 1 / 0.5 + 1 / 0.9 + major / 2.6 + failure / 12;
    const Solution solution = solve(makeProject(SimpleWearTemplate()));
    EXPECT_TRUE(close(solution.mtbf, cycle / failure));
    EXPECT_TRUE(
        close(solution.cost.total(), ((1 - major) * 4000 + (major - failure) * 8000 + failure * 50000) / cycle));
}

} // namespace sojourn::test
