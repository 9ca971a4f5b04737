#include "core/chain/solution.hpp"
#include "core/fit/records_fit.hpp"
#include "core/present/records_answer.hpp"
#include "core/project/formulas.hpp"
#include "tests/core/checks.hpp"

namespace sojourn::test {

TEST(RecordsProject, TheSlipRingExampleIsTheFitToItsRecords) {
    const Project ring = example("slip-ring-records");
    Project again = ring;
    ASSERT_TRUE(adoptFitted(again, projectFromRecords(ring)));
    EXPECT_TRUE(close(writtenValues(again), writtenValues(ring), 1e-4));
    EXPECT_EQ(again.title, ring.title);
    Project other = diesel();
    EXPECT_FALSE(adoptFitted(other, again));
    EXPECT_TRUE(other == diesel());
}

TEST(RecordsProject, FittingALogAgainKeepsTheRoles) {
    RecordsSettings records{.kind = RecordKind::Log, .choices = {.time = "t", .state = "s"}};
    records.setContent("t,s\n0,Up\n9,Down\n10,Up\n");
    Project source;
    source.sections.set(records);
    Project project = projectFromRecords(source);
    stateOf(project, "Down").role = Role::Failed;
    ASSERT_TRUE(adoptFitted(project, projectFromRecords(source)));
    EXPECT_TRUE(close(solve(project).unavailability(), 0.1));
}

TEST(RecordsProject, TheReportGivesEveryChoice) {
    const Answer chapter = recordsChapter(example("slip-ring-records"));
    const Table& choices = *chapter.all<Table>().back();
    EXPECT_EQ(choices.at(1, 1).text(), "Resistance");
    EXPECT_EQ(choices.at(3, 1).text(), "5; 25");
    EXPECT_TRUE(mentions(chapter.all<Paragraph>().at(0)->text, {"slip-rings.csv", "36 readings"}));
}

} // namespace sojourn::test
