#include "core/base/text.hpp"
#include "core/decide/search/efficient_values.hpp"
#include "core/decide/search/optimise.hpp"
#include "core/decide/search/sweep.hpp"
#include "core/present/decide/optimum_answer.hpp"
#include "core/present/decide/policy/policy_answers.hpp"
#include "core/present/report/report.hpp"
#include "core/project/changes.hpp"
#include "core/project/file/file.hpp"
#include "core/project/templates/grades_template.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/random_decisions.hpp"
#include "tests/support/random_models.hpp"

#include <algorithm>
#include <cmath>

namespace sojourn::test {
namespace {

Project withSettings(Project project, PolicySettings settings) {
    project.sections.set(std::move(settings));
    return project;
}

double numberAt(const Answer& answer, std::size_t table, std::size_t row, std::size_t column) {
    return answer.all<Table>().at(table)->at(row, column).number().value_or(undefined);
}

/// With three states, maintaining when worn costs 1000 × 0.1864 + 0.0826 f, and waiting (1000 + f) / 6.66894493.
constexpr double breakEven = (186.4 - 1000 / 6.66894493) / (1 / 6.66894493 - 0.0826);

TEST(PolicyAnswers, TheRuleChangesWithTheCostOfFailureAndCanBeApplied) {
    const Answer cheap = policyAnswer(with(example("slip-ring-3"), {{"failure_cost", breakEven - 1}}));
    EXPECT_TRUE(mentions(cheap.sentence, {"Maintain when Failed, as now"}));
    EXPECT_FALSE(cheap.offer);
    const Project project = with(example("slip-ring-3"), {{"failure_cost", 1000}});
    const Answer dear = policyAnswer(project);
    EXPECT_TRUE(mentions(dear.sentence, {"Maintain when Worn or worse", "269 a step", "299.9 a step now"}));
    ASSERT_TRUE(dear.offer);
    EXPECT_TRUE(close(solve(withChanges(project, dear.offer->changes)).cost.total(), 269));
    // Maintaining a good ring changes nothing but the bill.
    EXPECT_TRUE(close(numberAt(dear, 2, 1, 2), 1000));
}

TEST(PolicyAnswers, APolicySetByHandIsEvaluatedAndStaleRulesAreIgnored) {
    const Answer answer = handPolicyAnswer(
        withSettings(example("slip-ring-4"), {.byHand = {{"Worn", "Maintain"}, {"Gone", "Leave"}, {"Good", "Paint"}}}));
    EXPECT_TRUE(close(numberAt(answer, 0, 0, 2), 211.314518));
    EXPECT_TRUE(close(numberAt(answer, 0, 0, 4), 9.534754809));
    ASSERT_TRUE(answer.offer);
    EXPECT_EQ(answer.offer->changes.policy, (std::vector<PolicyRule>{{"Worn", "Maintain"}}));
}

TEST(PolicyAnswers, ObjectivesAndAllPoliciesAreCompared) {
    const Answer answer = policyComparisonAnswer(example("slip-ring-4"));
    EXPECT_EQ(answer.all<Table>()[0]->at(1, 1).text(), "Maintain when Slightly worn or worse");
    EXPECT_EQ(answer.all<Table>()[1]->rows.size(), 16);
    EXPECT_TRUE(close(numberAt(answer, 1, 0, 1), 171.2827124));
}

TEST(PolicyAnswers, TheNextInspectionComesBeforeTheRiskIsReached) {
    // From Good the ring has failed by steps 1, 2 and 3 with chances 0.0826, 0.194 and 0.310.
    const Answer answer = nextInspectionAnswer(example("slip-ring-3"));
    EXPECT_TRUE(mentions(answer.sentence, {"Good", "2 steps (400 hours)"}));
    EXPECT_TRUE(close(numberAt(answer, 0, 0, 2), 200 * 6.66894493));
    EXPECT_TRUE(close(numberAt(answer, 0, 1, 1), 1 / 0.427));
    EXPECT_TRUE(close(answer.all<Plot>().at(0)->series.at(1).y.at(2), 1 - 0.573 * 0.573));
    EXPECT_EQ(numberAt(answer, 0, 1, 3), 0);
    EXPECT_TRUE(close(numberAt(answer, 1, 2, 2), 6.66894493));
    EXPECT_EQ(numberAt(nextInspectionAnswer(withSettings(example("slip-ring-3"), {.risk = 0.19})), 0, 0, 3), 1);
    EXPECT_TRUE(refuses([] { nextInspectionAnswer(withSettings(example("machine"), {.risk = 1})); }, {"chance"}));
}

TEST(PolicyAnswers, TheTradeOffHasExactCornersThatOfferTheirPolicies) {
    const Project project = example("slip-ring-4");
    const Answer answer = policyTradeOffAnswer(project);
    const Series& corners = answer.all<Plot>().at(0)->series.back();
    EXPECT_TRUE(close(corners.x, std::vector{0.0524, 0.1048794668, 0.1712827124}));
    EXPECT_TRUE(close(corners.y, std::vector{327.9, 211.314518, 171.2827124}));
    EXPECT_TRUE(close(solve(withChanges(project, corners.offers[1])).cost.total(), 211.314518));
}

TEST(PolicyAnswers, TheMapIsBlankWhereImpossibleAndNamesItsPolicies) {
    const Answer answer = policyMapAnswer(example("slip-ring-imperfect"));
    const Plot& plot = *answer.all<Plot>().at(0);
    ASSERT_TRUE(plot.field);
    const Field& field = *plot.field;
    ASSERT_EQ(field.values.size(), 101 * 101);
    for (std::size_t point = 0; point < field.values.size(); ++point) {
        ASSERT_EQ(std::isnan(field.values[point]), point % 101 + point / 101 > 100);
    }
    EXPECT_EQ(field.classes.at(static_cast<std::size_t>(field.values[100])), "Maintain when Worn or worse");
    // With α = 1 every step off Good is followed by one in Good.
    EXPECT_TRUE(mentions(field.remark(100), {"Maintain when Worn or worse", "Good " + formatPercent(1 / 1.1864, 3)}));
    EXPECT_EQ(field.offer(100).set, (std::vector<NamedValue>{{"alpha", 1}, {"beta", 0}}));
    EXPECT_EQ(plot.markers.at(0).x, 0.8);
}

TEST(PolicyAnswers, AParameterHasRoomUpToTheBreakEven) {
    const Answer answer = policyMapAnswer(withSettings(example("slip-ring-3"), {.map = {"failure_cost"}}));
    EXPECT_TRUE(close(numberAt(answer, 0, 0, 3), breakEven, 1e-4));
    EXPECT_EQ(answer.all<Table>()[0]->at(0, 5).text(), "Maintain when Worn or worse");
    EXPECT_TRUE(close(numberAt(answer, 0, 2, 2), 1000 / 6.66894493, 1e-3));
    EXPECT_EQ(numberAt(answer, 0, 2, 3), infinity);
    EXPECT_TRUE(mentions(answer.sentence, {"Each step failed", "below 541.2"}));
}

TEST(PolicyAnswers, EveryAnswerCopesWithAnyModel) {
    forAll(60, [](Random& random) {
        const bool discrete = drawWhole(random, 0, 1) == 0;
        const Project project = randomDecisions(random, {discrete ? TimeKind::Discrete : TimeKind::Continuous});
        for (const auto answerOf :
             {policyAnswer, handPolicyAnswer, policyComparisonAnswer, nextInspectionAnswer, policyTradeOffAnswer}) {
            const Answer answer = answerOf(project, {});
            EXPECT_TRUE(answer.sentence.ends_with('.') && answer.sentence.find("nan") == std::string::npos)
                << answer.sentence;
        }
    });
    EXPECT_FALSE(policyAnswer(diesel()).applies());
}

TEST(PolicyAnswers, TheReportLeadsWithThePolicy) {
    const Report report = buildReport({withSettings(example("machine"), {.map = {"overhaul_cost"}})});
    EXPECT_TRUE(mentions(report.summary.sentence, {"Overhaul when Major"}));
    std::vector<std::string> titles;
    for (const Answer& chapter : report.chapters) {
        titles.push_back(chapter.title);
    }
    EXPECT_TRUE(
        mentions(joined(titles, "|"), {"Policies compared|When to look again|Cost against failure|Policy map"}));
}

TEST(PolicyAnswers, TheSettingsSurviveTheFile) {
    const Project project = withSettings(
        example("machine"),
        {{{Objective::Kind::FailureProbability}, 0.05, 7, 0.1}, {{"Minor", "Replace"}}, 0.3, {"replace_cost"}});
    EXPECT_EQ(parseProject(projectText(project)).project, project);
}

TEST(CostTradeOff, HoldsExactlyTheValuesThatNoOthersBeat) {
    const Project project = diesel();
    const Search search{{{"inspect_1", {1, 9}}, {"inspect_2", {1, 9}}}, true};
    const std::vector<SweepPoint> all =
        sweepPoints(project, Grid(project, {{"inspect_1", 1, 1, 9}, {"inspect_2", 1, 1, 9}}, 81), {});
    std::vector<std::vector<double>> unbeaten;
    for (const SweepPoint& point : all) {
        if (std::none_of(all.begin(), all.end(), [&](const SweepPoint& other) {
                return other.solution->cost.total() < point.solution->cost.total() &&
                       other.solution->unavailability() < point.solution->unavailability();
            })) {
            unbeaten.push_back(point.values);
        }
    }
    const std::vector<Candidate> whole =
        optimise(project, {.vary = search.vary, .whole = true, .withTradeOff = true}).efficient;
    std::vector<std::vector<double>> found;
    for (const Candidate& candidate : whole) {
        found.push_back(candidate.values);
    }
    std::sort(found.begin(), found.end());
    EXPECT_EQ(found, unbeaten);
    const std::vector<Candidate> any = efficientValues(project, {search.vary, false}, {});
    EXPECT_GE(any.size(), 10);
    EXPECT_LE(any.back().score.cost, whole.back().score.cost);
    EXPECT_LE(any.front().score.unavailability, whole.front().score.unavailability * (1 + 1e-9));
}

TEST(CostTradeOff, APointOnTheOptimisePageOffersItsValues) {
    const Answer answer = optimiseAnswer(diesel());
    const Series& points = answer.all<Plot>().back()->series.back();
    const Solution there = solve(withChanges(diesel(), points.offers.at(1)));
    EXPECT_TRUE(close(there.unavailability(), points.x[1]));
    EXPECT_TRUE(close(there.cost.total(), points.y[1]));
}

TEST(GradesTemplate, MakesTheSlipRingFromItsMatrix) {
    const Project project = makeProject(GradesTemplate{.grades = {"Good", "Worn", "Failed"},
                                                       .wear = {{0, 0.1038, 0.0826}, {0, 0, 0.427}, {0, 0, 0}},
                                                       .success = 1,
                                                       .maintainCost = 1000,
                                                       .replaceCost = 1000,
                                                       .failureCost = 0});
    EXPECT_TRUE(close(solve(project).cost.total(), 149.9487566));
    const Project early = withChanges(project, {.policy = {{"Worn", "Maintain"}}});
    EXPECT_TRUE(close(solve(early).cost.total(), 186.4));
    EXPECT_TRUE(close(solve(with(early, {{"success", 0}})).life(), 6.66894493));
}

TEST(GradesTemplate, WorksAtEverySizeAndNamesWhatIsWrong) {
    for (int count = GradesTemplate::fewestGrades; count <= GradesTemplate::mostGrades; ++count) {
        const GradesTemplate choices{.grades = GradesTemplate::defaultGrades(count),
                                     .wear = GradesTemplate::defaultWear(count)};
        EXPECT_TRUE(policyAnswer(makeProject(choices)).offer) << count;
    }
    GradesTemplate choices;
    choices.wear[1][4] = 0.9;
    EXPECT_TRUE(refuses([&] { makeProject(choices); }, {"Good", "1.14"}));
    choices = {};
    choices.grades[2] = " Good";
    EXPECT_TRUE(refuses([&] { makeProject(choices); }, {"Grade 3", "name of another"}));
}

} // namespace
} // namespace sojourn::test
