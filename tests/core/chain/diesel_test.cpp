#include "core/chain/steady/solution.hpp"
#include "core/decide/search/optimise.hpp"
#include "core/project/changes.hpp"
#include "tests/core/checks.hpp"

// The figures published for the diesel engine, each to the digits that were printed.
namespace sojourn::test {

TEST(PublishedDiesel, PresentRates) {
    const Solution solution = solve(diesel());
    EXPECT_NEAR(solution.cost.total(), 10.8147, 5e-5);
    EXPECT_NEAR(solution.mtbf, 34.03, 5e-3);
    EXPECT_NEAR(solution.mttfOperating[stateIndex(diesel(), "Normal")], 31.95, 5e-3);
    EXPECT_NEAR(solution.mttfOperating[stateIndex(diesel(), "Minor, unseen")], 31.27, 5e-3);
}

TEST(PublishedDiesel, BestWholeRates) {
    const Search search{.vary = {{"inspect_1", {0, 20}}, {"inspect_2", {0, 20}}, {"inspect_3", {0, 20}}},
                        .whole = true};
    const Optimum optimum = optimise(diesel(), search);
    EXPECT_EQ(optimum.changes().set, (std::vector<NamedValue>{{"inspect_1", 4}, {"inspect_2", 4}, {"inspect_3", 20}}));
    EXPECT_NEAR(optimum.solution.cost.total(), 10.7140, 5e-5);
    EXPECT_NEAR(optimum.solution.mtbf, 40.1, 5e-2);
    EXPECT_EQ(optimum.tried, 21U * 21 * 21);
}

TEST(PublishedDiesel, LifeWithoutInspections) {
    const double life = solve(withScenario(diesel(), "Run to failure")).life();
    EXPECT_NEAR(life, 4.07, 5e-3);
    EXPECT_TRUE(close(life, 1 / 1.47 + 1 / 0.5 + 1 / 0.72));
}

} // namespace sojourn::test
