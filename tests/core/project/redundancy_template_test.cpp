#include "core/chain/steady/solution.hpp"
#include "core/project/changes.hpp"
#include "core/project/templates/redundancy_template.hpp"
#include "tests/core/checks.hpp"

#include <cmath>

namespace sojourn::test {
namespace {

using Standby = RedundancyTemplate::Standby;
constexpr double fails = 2;
constexpr double mends = 365.0 / 5;

TEST(RedundancyTemplate, WithACrewForEachHotUnitTheSharesAreBinomial) {
    const Solution solution =
        solve(makeProject(RedundancyTemplate{.units = 4, .needed = 2, .crews = 4, .commonCause = 0}));
    const double down = fails / (fails + mends);
    EXPECT_TRUE(close(solution.unavailability(), 4 * std::pow(down, 3) * (1 - down) + std::pow(down, 4)));
    EXPECT_TRUE(close(solution.cost.total(), 4 * 5000 + 4 * down * mends * 3000 + 2e6 * solution.unavailability()));
}

TEST(RedundancyTemplate, APairHasTheTextbookTimesToFailure) {
    const Project hot = makeProject(RedundancyTemplate{.units = 2, .needed = 1, .commonCause = 0});
    EXPECT_TRUE(close(solve(hot).life(), (3 * fails + mends) / (2 * fails * fails)));
    const Project cold =
        makeProject(RedundancyTemplate{.units = 2, .needed = 1, .standby = Standby::Cold, .commonCause = 0});
    EXPECT_TRUE(close(solve(cold).life(), (2 * fails + mends) / (fails * fails)));
    EXPECT_TRUE(close(solve(withScenario(hot, "Cold standby")).life(), solve(cold).life()));
}

TEST(RedundancyTemplate, ACommonCauseFollowsTheBetaFactorModel) {
    const Project pair = makeProject(RedundancyTemplate{.units = 2, .needed = 1, .crews = 0, .commonCause = 0.1});
    EXPECT_TRUE(close(solve(pair).life(), 2 / fails - 1 / (1.9 * fails)));
    EXPECT_TRUE(close(solve(makeProject(RedundancyTemplate{.units = 100, .commonCause = 1})).life(), 1 / fails));
}

TEST(RedundancyTemplate, RefusesASystemThatCannotExist) {
    EXPECT_TRUE(refuses([] { makeProject(RedundancyTemplate{.units = 2, .needed = 3}); }, {"2 units", "3"}));
    EXPECT_TRUE(refuses([] { makeProject(RedundancyTemplate{.units = 101}); }, {"100"}));
}

} // namespace
} // namespace sojourn::test
