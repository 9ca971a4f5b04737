#include "core/chain/steady/solution.hpp"
#include "core/present/records/records_answer.hpp"
#include "core/project/changes.hpp"
#include "core/project/file/file.hpp"
#include "core/project/formulas.hpp"
#include "core/project/settings/records/fit_source.hpp"
#include "core/project/settings/records/plan_settings.hpp"
#include "core/project/settings/report_settings.hpp"
#include "core/project/settings/uncertainty_settings.hpp"
#include "core/released/plan.hpp"
#include "core/released/without_options.hpp"
#include "core/study/models/fitted_models.hpp"
#include "core/study/records_fit.hpp"
#include "tests/core/checks.hpp"

#include <boost/math/special_functions/trigamma.hpp>

#include <cmath>

namespace sojourn::test {
namespace {

Project keeping(std::string text, RecordKind kind, RecordChoices choices) {
    RecordsSettings records{.kind = kind, .choices = std::move(choices)};
    records.setContent(std::move(text));
    Project source;
    source.sections.set(records);
    return source;
}

Project keepingInspections(const std::string& moreRows = {}) {
    return keeping("id,t,s\nA,0,1\nA,4,3\nB,0,1\nB,3,2\nB,5,2\nC,0,1\nC,2,1\nC,6,3\n" + moreRows,
                   RecordKind::Inspections, {.id = "id", .time = "t", .state = "s"});
}

std::vector<Correlation> correlationsOf(const Project& project) {
    return project.sections.get<UncertaintySettings>().correlations;
}

} // namespace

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

TEST(RecordsProject, MakingTheModelKeepsTheReportsChoicesAndThePlansCosts) {
    Project project = keepingInspections();
    const ReportSettings report{.company = "Northern Grid", .paper = Paper::Letter};
    const PlanSettings plan{.inspection = {.cost = 0.2}};
    project.sections.set(report);
    project.sections.set(plan);
    ASSERT_TRUE(adoptFitted(project, projectFromRecords(project)));
    EXPECT_FALSE(project.model.states.empty());
    EXPECT_TRUE(project.sections.get<ReportSettings>() == report);
    EXPECT_TRUE(project.sections.get<PlanSettings>() == plan);
}

TEST(RecordsProject, AModelWarnsOnceItsRecordsHaveChanged) {
    const Project fitted = parseProject(projectText(projectFromRecords(keepingInspections()))).project;
    EXPECT_EQ(solve(fitted).warnings, std::vector<std::string>());
    Project longer = fitted;
    longer.sections.set(keepingInspections("D,0,1\nD,2,2\n").sections.get<RecordsSettings>());
    Project reread = fitted;
    reread.sections.edit<RecordsSettings>([](RecordsSettings& records) { records.commonRate = true; });
    for (Project& changed : std::array{longer, reread}) {
        EXPECT_TRUE(mentions(solve(changed).warnings.at(0), {"changed since the model was fitted"}));
        ASSERT_TRUE(adoptFitted(changed, projectFromRecords(changed)));
        EXPECT_EQ(solve(changed).warnings, std::vector<std::string>());
    }
    reread.sections.set(RecordsSettings());
    EXPECT_EQ(solve(reread).warnings, std::vector<std::string>());
}

TEST(RecordsProject, TheExamplesWithRecordsKnowThemAsThoseOfTheirFit) {
    for (const std::string name : {"slip-ring-records", "poles-records"}) {
        const Project project = example(name);
        EXPECT_NE(project.sections.get<FitSource>().records, "");
        EXPECT_EQ(staleFitWarning(project), std::nullopt);
    }
}

TEST(RecordsProject, FittingAgainUnderAPlanKeepsItsCostsAndPractice) {
    Project project = keepingInspections();
    project.sections.set(PlanSettings{{1}, {20}, {300}});
    project = withChanges(planProjectOf(project, {}), {{{"failure_cost", 500}, {"inspection_interval", 7}}});
    project.sections.set(keepingInspections("D,0,1\nD,2,2\n").sections.get<RecordsSettings>());
    EXPECT_TRUE(mentions(findPlan(project).warnings.at(0), {"changed since"}));
    ASSERT_TRUE(adoptFitted(project, projectFromRecords(project)));
    const Project again = planProjectOf(project, {});
    EXPECT_EQ(effortCost(again, "failure"), 500);
    EXPECT_EQ(practiceOf(again).interval, 7);
    EXPECT_EQ(staleFitWarning(again), std::nullopt);
}

TEST(RecordsProject, TheGapFromNewIsNoIntervalBetweenInspections) {
    const Project project = keeping("id,t,s\nA,30,1\nA,32,2\nB,40,2\nB,42,3\n", RecordKind::Inspections,
                                    {.id = "id", .time = "t", .state = "s", .newAtZero = true});
    EXPECT_TRUE(mentions(recordsAccountAnswer(project).sentence, {"on average 2 years apart"}));
}

TEST(RecordsProject, FittingALogAgainKeepsTheRoles) {
    const Project source = keeping("t,s\n0,Up\n9,Down\n10,Up\n", RecordKind::Log, {.time = "t", .state = "s"});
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
    EXPECT_TRUE(mentions(chapter.all<Paragraph>().at(0)->text, {"slip-rings.csv", "36 rows"}));
    EXPECT_TRUE(mentions(chapter.all<Paragraph>().at(1)->text, {"36 readings"}));
}

TEST(RecordsProject, AGammaLifeKeepsTheCorrelationOfItsScaleAndShape) {
    const LifetimeFit fit = fitLifetimes({{{6}, {8}, {9}, {10}, {11}, {13}, {16}}});
    LifetimeFit gamma = fit;
    gamma.best = 2;
    // From the information of complete lives: k·[[1, 1], [1, k·ψ′(k)]] for the logarithms of scale and shape.
    const double shape = fit.fits[2].parameters[1].estimate;
    EXPECT_TRUE(close(correlationsOf(projectFrom(gamma)).at(0).value,
                      -1 / std::sqrt(shape * boost::math::trigamma(shape)), 1e-4));
}

TEST(RecordsProject, FittingAgainRenewsTheCorrelations) {
    Project project = projectFromRecords(keepingInspections());
    // An asset seen in the first grade and then the last was quick in one stay or in the other.
    EXPECT_LT(correlationsOf(project).at(0).value, 0);
    const Project again = projectFromRecords(keepingInspections("D,0,2\nD,3,3\nE,0,1\nE,9,2\n"));
    ASSERT_TRUE(correlationsOf(again) != correlationsOf(project));
    ASSERT_TRUE(adoptFitted(project, again));
    EXPECT_TRUE(correlationsOf(project) == correlationsOf(again));
}

TEST(RecordsProject, SettingsThatAreHalfTypedOrOutOfDateDoNotStopAFit) {
    Project source = keepingInspections();
    source.sections.set(LawSettings{.options = {.judgements = {{"1", 5, 0}}}, .asset = {"Site=inland"}});
    EXPECT_TRUE(
        close(writtenValues(projectFromRecords(source)), writtenValues(projectFromRecords(keepingInspections()))));
}

TEST(RecordsProject, MessagesMakeSenseWithoutTheirOptions) {
    EXPECT_EQ(withoutOptions("Choose (--decimal point or --decimal comma), or not (-- 3)."), "Choose, or not (-- 3).");
    const Error error(Place::option("--allow"), "It is wrong.", "Allow more (--allow).");
    EXPECT_STREQ(withoutOptions(error).what(), "It is wrong. Allow more.");
    const std::string notes = projectFromRecords(keepingInspections("D,0,1\nD,1,5\n")).notes;
    EXPECT_TRUE(mentions(notes, {"give the scale"}));
    EXPECT_EQ(notes.find("--"), std::string::npos);
}

} // namespace sojourn::test
