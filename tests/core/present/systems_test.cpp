#include "core/present/chain/overview.hpp"
#include "core/present/decide/sensitivity.hpp"
#include "core/project/settings/sensitivity_settings.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/samples.hpp"

namespace sojourn::test {

TEST(SystemAnswers, ACountIsVariedInWholeNumbersAndACrewKeepsAMember) {
    Project project = example("pump-station");
    project.sections.set(SensitivitySettings{.parameter = "fitters_members"});
    EXPECT_EQ(sensitivityAnswer(project).all<Plot>().front()->series.front().x, (std::vector<double>{1, 2, 3, 4, 5}));
    EXPECT_FALSE(mentions(tornadoAnswer(project).sentence, {"Fitters"}));
}

TEST(PhaseAnswers, AMissionLeadsWithItsChanceOfFailing) {
    // An independent solver gives a survival of 0.97734 for three crossings and an hour, and so 0.75 % for one.
    EXPECT_TRUE(mentions(overviewAnswer(example("crossing")).sentence, {"first cycle of 33 hours is 0.7"}));
}

} // namespace sojourn::test
