#include "core/present/chain/course_answer.hpp"
#include "core/present/chain/prediction_answer.hpp"
#include "core/present/decide/optimum_answer.hpp"
#include "core/present/decide/policy/policy_answers.hpp"
#include "core/present/decide/sensitivity.hpp"
#include "core/present/decide/varying.hpp"
#include "core/present/network/fleet_answer.hpp"
#include "core/present/report/report.hpp"
#include "tests/core/checks.hpp"

#include <algorithm>
#include <cmath>

namespace sojourn::test {

TEST(Advice, IsNeverToMakeCostsOrWearVanish) {
    for (const char* name : {"machine", "poles", "slip-ring-3", "bridge-decks", "helicopter"}) {
        const Project project = example(name);
        EXPECT_FALSE(sensitivityAnswer(project).offer) << name;
        EXPECT_FALSE(heatMapAnswer(project).offer) << name;
        EXPECT_FALSE(optimiseAnswer(project).offer) << name;
    }
    EXPECT_FALSE(heatMapAnswer(example("trip-valve")).offer);
    EXPECT_TRUE(heatMapAnswer(diesel()).offer);
}

TEST(Advice, BreaksTiesTowardsThePresent) {
    const std::vector<double> values{1, 1, 2, 1, undefined};
    EXPECT_EQ(bestAmong(values, false, [](std::size_t i) { return std::abs(static_cast<double>(i) - 4); }), 3U);
    EXPECT_FALSE(bestAmong(std::vector{5.0, 5.0}, true, [](std::size_t) { return 0; }));
}

TEST(Advice, ToAbandonTheAssetComesWithAWarningAndItsHarm) {
    const Answer answer = policyAnswer(with(example("bridge-decks"), {{"closed_cost", 0}}));
    ASSERT_EQ(answer.warnings.size(), 1U);
    EXPECT_TRUE(mentions(answer.warnings[0], {"failed for good"}));
    const std::vector<std::vector<Cell>>& rows = answer.all<Table>().at(1)->rows;
    const auto availability =
        std::find_if(rows.begin(), rows.end(), [](const auto& row) { return row[0].text() == "Availability"; });
    ASSERT_NE(availability, rows.end());
    EXPECT_EQ(availability->at(2).number(), 0);
    EXPECT_TRUE(policyAnswer(example("bridge-decks")).warnings.empty());
}

TEST(Advice, DoesNotPointBeyondABoundThatTheModelCannotPass) {
    EXPECT_EQ(optimiseAnswer(example("ferry")).notes.at(0).find("beyond"), std::string::npos);
    EXPECT_TRUE(mentions(optimiseAnswer(diesel()).notes.at(0), {"beyond"}));
}

TEST(MainInputs, HaveAnEffect) {
    // The present policy never overhauls.
    const Project project = example("machine");
    const Answer curves = sensitivityAnswer(project);
    const Answer map = heatMapAnswer(project);
    for (const Answer* answer : {&curves, &map}) {
        ASSERT_FALSE(answer->all<Plot>().empty());
        for (const Plot* plot : answer->all<Plot>()) {
            EXPECT_EQ((plot->x.title + plot->y.title).find("Overhaul"), std::string::npos);
        }
    }
}

TEST(MainInputs, AreTabledAtRoundValuesAndThePresentOne) {
    const Table table = *sensitivityAnswer(with(example("trip-valve"), {{"test", 1.5}})).all<Table>().back();
    for (std::size_t row = 0; row < table.rows.size(); ++row) {
        const double value = table.at(row, 0).number().value_or(undefined);
        EXPECT_EQ(value, table.strong(row) ? 1.5 : std::round(value));
    }
    EXPECT_EQ(table.strongRows.size(), 1U);
}

TEST(States, KeepTheirColoursFromPageToPage) {
    const Project project = example("slip-ring-3");
    const auto colours = [](const Answer& answer) {
        std::vector<int> found;
        for (const Series& series : answer.all<Plot>().front()->series) {
            found.push_back(series.colour);
        }
        return found;
    };
    const std::vector<int> predicted = colours(predictAnswer(project));
    EXPECT_EQ(predicted.back(), colour::of(Role::Failed));
    EXPECT_EQ(colours(courseAnswer(project)), predicted);
    EXPECT_EQ(colours(fleetAnswer({project})), predicted);
}

TEST(Chances, DoNotShowASolversNoise) {
    EXPECT_EQ(Cell::chance(5e-18).text(), Cell::chance(0).text());
    EXPECT_TRUE(Cell::chance(1e-9).text().starts_with("< 0.0001"));
    EXPECT_EQ(Cell::chance(1 - 1e-9).text(), Cell::chance(1).text());
    EXPECT_EQ(Cell::chance(1e-9).number(), 1e-9);
}

TEST(Budgets, ThatFitNoPlanAreExplainedRatherThanListed) {
    const Table table = *fleetAnswer({example("slip-ring-3")}).all<Table>().back();
    EXPECT_TRUE(mentions(table.note, {"No plan fits"}));
    for (const std::vector<Cell>& row : table.rows) {
        EXPECT_TRUE(std::isfinite(row[1].number().value_or(undefined)));
    }
}

TEST(FirstPage, AnswersTheProjectsOwnQuestionAndHasAChart) {
    const Answer summary = buildReport({example("poles")}).summary;
    EXPECT_TRUE(mentions(summary.sentence, {"first of the line's 20 assets"}));
    EXPECT_EQ(summary.all<Plot>().size(), 1U);
}

} // namespace sojourn::test
