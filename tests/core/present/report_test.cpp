#include "core/base/text.hpp"
#include "core/chain/steady/solution.hpp"
#include "core/present/report/report.hpp"
#include "core/present/report/results_workbook.hpp"
#include "core/present/report/study_inputs.hpp"
#include "core/project/editing.hpp"
#include "core/project/file/file.hpp"
#include "core/project/settings/applied_advice.hpp"
#include "core/project/settings/records/fleet_settings.hpp"
#include "core/project/templates/inspection_template.hpp"
#include "core/records/histories/register.hpp"
#include "core/study/models/study_models.hpp"
#include "core/study/planning.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/samples.hpp"

namespace sojourn::test {

namespace {

std::string wordsOf(const Answer& answer) {
    std::string words = answer.sentence + joined(answer.notes, " ") + joined(answer.warnings, " ");
    for (const Paragraph* paragraph : answer.all<Paragraph>()) {
        words += paragraph->text;
    }
    return words;
}

} // namespace

TEST(Summary, ItGivesAnInstructionAndKeepsTheSavingAfterApply) {
    Project project = diesel();
    const Report before = buildSummary({project});
    EXPECT_TRUE(
        mentions(before.summary.sentence, {"Inspect every", "when last seen normal (now every", "saves 0.101"}));
    EXPECT_TRUE(mentions(wordsOf(before.sections.back()), {"Inspection is perfect"}));
    applyAdvice(project, {.set = {{"inspect_1", 4}}});
    applyAdvice(project, {.set = {{"inspect_2", 4}, {"inspect_3", 20}}});
    const Report after = buildSummary({parseProject(projectText(project)).project});
    EXPECT_EQ(after.summary.sentence, before.summary.sentence);
    // The published costs of the two practices.
    EXPECT_TRUE(close(after.summary.all<Table>().front()->at(0, 1).number().value(), 10.8147, 1e-5));
    EXPECT_TRUE(close(after.summary.all<Table>().front()->at(0, 2).number().value(), 10.7140, 1e-5));
    EXPECT_FALSE(beforeAdvice(with(project, {{"inspect_1", 5}})));
}

TEST(Summary, APlaceholderIsMarkedUntilItIsChangedOrHasASource) {
    Project project = makeProject(InspectionTemplate());
    markPlaceholders(project, project);
    const auto marked = [&] {
        return std::ranges::count(studyInputs(project), StudyInput::Origin::Placeholder, &StudyInput::origin);
    };
    const auto all = marked();
    project.parameters[0].value = 0.77;
    setSource(project, project.parameters[1].name, "The maker's manual");
    project = parseProject(projectText(project)).project;
    EXPECT_EQ(marked(), all - 2);
    EXPECT_TRUE(mentions(buildSummary({project}).summary.warnings.at(0), {"made-up value"}));
}

TEST(Summary, ANetworkHasItsBackTestAndNoBudgetThatWasNotEntered) {
    Project project = example("town-roads");
    project.sections.edit<FleetSettings>([](FleetSettings& fleet) { fleet.budget.reset(); });
    const Report report = buildSummary({project});
    EXPECT_TRUE(mentions(wordsOf(report.summary), {"Back-test"}));
    EXPECT_EQ(wordsOf(report.summary).find("budget"), std::string::npos);
}

TEST(Summary, AProgrammeGivesItsJobsAndHoursStopped) {
    const Study study{example("bridge-network")};
    const std::shared_ptr<const Programme> programme = programmeOf(study, {});
    const double jobs = static_cast<double>(programme->jobs.size()) / 10;
    double failures = 0;
    for (const NetworkCourse::Year& year : programme->course.years) {
        failures += year.grades.back() / 10;
    }
    const Report report = buildSummary(study);
    const Table& table = *report.summary.all<Table>().front();
    EXPECT_TRUE(close(table.at(3, 3).number().value(), jobs, 5e-3));
    // The example's renewal takes 60 days, and its failure 180.
    EXPECT_TRUE(close(table.at(4, 3).number().value(), 24 * (60 * jobs + 180 * failures), 5e-3));
    EXPECT_EQ(table.at(3, 1).number().value(), 0);
}

TEST(Summary, ASavedPlanClaimsNoPresentPracticeAndHasNoRival) {
    const Study study{example("bridge-network")};
    const InspectionPlan plan = study.plan();
    const Report report = buildReport({withPlanScenarios(planModel(study, plan), plan, true)});
    EXPECT_TRUE(mentions(report.summary.sentence, {"Inspect every", "against running to failure"}));
    EXPECT_EQ(wordsOf(report.summary).find("already"), std::string::npos);
    EXPECT_EQ(std::ranges::count(report.chapters, "The best policy", &Answer::title), 0);
}

TEST(ResultSheets, TheyAreFewAndHoldWholeListsWithDates) {
    const Study study{example("town-roads")};
    const std::vector<Table> sheets = resultSheets(study);
    EXPECT_LE(sheets.size(), 8U);
    const Table& assets = *std::ranges::find(sheets, "Assets", &Table::title);
    EXPECT_EQ(assets.rows.size(), study.assets()->count());
    EXPECT_EQ(assets.at(0, std::ranges::find(assets.columns, "Last inspected") - assets.columns.begin()).style(),
              Cell::Style::Date);
}

} // namespace sojourn::test
