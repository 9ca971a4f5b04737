#include "core/chain/compile/compiled_model.hpp"
#include "core/present/decide/sensitivity.hpp"
#include "core/present/teaching/colour_memory.hpp"
#include "core/present/teaching/teaching.hpp"
#include "core/present/teaching/teaching_charts.hpp"
#include "core/project/file/file.hpp"
#include "core/project/settings/sensitivity_settings.hpp"
#include "tests/support/samples.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace sojourn::test {
namespace {

/// Its availability is mend / (fail + mend).
Project repairable() {
    Project project = modelOf({Transition::atRate("Up", "Failed", "fail"), Transition::atRate("Failed", "Up", "mend")});
    project.parameters = {{.name = "fail", .kind = ParameterKind::Rate, .value = 1, .range = Range{0.5, 2.5}},
                          {.name = "mend", .kind = ParameterKind::Rate, .value = 9, .range = Range{2, 10}},
                          {.name = "idle", .value = 3}};
    return project;
}

/// The chart of the example's lesson at these values.
Plot lessonPlot(const std::string& name, std::vector<NamedValue> values = {}) {
    const Project project = with(example(name), std::move(values));
    return *stageAnswer(project, project.sections.get<TeachingSettings>().lessons.at(0).stage).all<Plot>().at(0);
}

double areaOf(const Plot& map, const std::string& policy) {
    const auto& classes = map.field->classes;
    const auto place =
        std::find_if(classes.begin(), classes.end(), [&](const std::string& name) { return name.starts_with(policy); });
    return static_cast<double>(std::count(map.field->values.begin(), map.field->values.end(), place - classes.begin()));
}

TEST(Tornado, MatchesTheClosedForm) {
    Project project = repairable();
    project.parameters[1].interval = Range{4, 19};
    const Answer answer = tornadoAnswer(project);
    const Plot& plot = *answer.all<Plot>().at(0);
    EXPECT_EQ(plot.y.categories, (std::vector<std::string>{"mend", "fail"}));
    const std::array expected{4.0 / 5, 19.0 / 20, 9 / 9.8, 9 / 10.2};
    for (std::size_t i = 0; i < expected.size(); ++i) {
        EXPECT_NEAR(plot.spans.at(i).from, 0.9, 1e-12);
        EXPECT_NEAR(plot.spans.at(i).to, expected[i], 1e-12);
    }
    EXPECT_NE(answer.all<Table>().at(0)->note.find("\"idle\""), std::string::npos);
}

TEST(Tornado, StopsShortOfImpossibleValues) {
    const Answer answer = tornadoAnswer(example("slip-ring-imperfect"));
    const Table& table = *answer.all<Table>().at(0);
    EXPECT_NE(table.note.find("cut short"), std::string::npos);
    for (const Span& span : answer.all<Plot>().at(0)->spans) {
        EXPECT_TRUE(std::isfinite(span.to));
    }
}

TEST(Tornado, RefusesASwingThatCannotBe) {
    Project project = repairable();
    project.sections.set(SensitivitySettings{.swing = -1});
    EXPECT_THROW(tornadoAnswer(project), Error);
}

TEST(HeatMap, MatchesTheClosedFormAndMarksTheOptimum) {
    Project project = repairable();
    project.sections.set(SensitivitySettings{.figure = "mtbf", .map = {"mend", "fail"}});
    const Answer answer = heatMapAnswer(project);
    const Plot& plot = *answer.all<Plot>().at(0);
    const Field& field = *plot.field;
    for (std::size_t cell = 0; cell < field.values.size(); ++cell) {
        ASSERT_NEAR(field.values[cell], 1 / field.x[cell % field.x.size()] + 1 / field.y[cell / field.x.size()], 1e-10);
    }
    EXPECT_EQ(plot.markers.back().kind, Marker::Kind::Best);
    EXPECT_EQ(answer.offer->changes.set, (std::vector<NamedValue>{{"mend", 2}, {"fail", 0.5}}));
}

TEST(Tally, ApproachesTheSharesOfTimeAndOfVisits) {
    Tally tally(compile(repairable()).chain, 1);
    tally.advance(100'000);
    EXPECT_NEAR(tally.timeShares()[0], 0.9, 0.003);
    EXPECT_EQ(tally.visitShares()[0], 0.5);
}

TEST(Tally, EndsInAStateThatIsNeverLeft) {
    Tally tally(compile(modelOf({Transition::atRate("Up", "Failed", 1)})).chain, 1);
    tally.advance(10);
    EXPECT_EQ(tally.moves(), 1U);
    EXPECT_FALSE(tally.next());
    EXPECT_EQ(tally.timeShares(), (std::vector<double>{0, 1}));
}

TEST(Stage, EveryExampleHasAChartWithNoPreparation) {
    for (const auto& entry : std::filesystem::directory_iterator(sourcePath("resources/examples"))) {
        if (entry.path().extension() != ".sojourn") {
            continue;
        }
        const Project project = loadProject(entry.path()).project;
        EXPECT_FALSE(stageAnswer(project, {}).all<Plot>().empty()) << entry.path();
        for (const Lesson& lesson : project.sections.get<TeachingSettings>().lessons) {
            EXPECT_EQ(completed(project, lesson.stage), lesson.stage) << entry.path();
        }
    }
}

TEST(Stage, MendsWhatTheProjectNoLongerHas) {
    const Stage stage = completed(repairable(), {{"gone", "mend", "mend"}, "policy-map", 3});
    EXPECT_EQ(stage, (Stage{{"mend", "fail"}, "predict", 1}));
}

TEST(Stage, IsSavedAndFollowsARename) {
    Project project = repairable();
    project.sections.set(
        TeachingSettings{{{"mend", "fail"}, "tornado"}, {{"Why?", {{"fail", "idle"}, "predict", 2}, "So."}}});
    EXPECT_EQ(parseProject(projectText(project)).project, project);
    renameInSections(project.sections, {Rename::Kind::Parameter, "fail", "wear"});
    EXPECT_EQ(project.sections.get<TeachingSettings>().stage.sliders[1], "wear");
    EXPECT_EQ(project.sections.get<TeachingSettings>().lessons[0].stage.sliders[0], "wear");
}

TEST(Ghost, ShowsOnlyWhatHasMoved) {
    const Plot before{.series = {{.x = {0, 1}, .y = {1, 2}}, {.x = {0, 1}, .y = {5, 5}}}};
    Plot after = before;
    EXPECT_EQ(withGhost(after, before).series.size(), 2U);
    after.series[0].y = {1, 3};
    const Plot haunted = withGhost(after, before);
    ASSERT_EQ(haunted.series.size(), 3U);
    EXPECT_EQ(haunted.series[0].y, before.series[0].y);
    EXPECT_EQ(haunted.series[0].colour, colour::faint);
}

TEST(Colours, StayWithTheirSeriesWhileOthersComeAndGo) {
    ColourMemory memory;
    const auto shown = [&](const std::vector<std::string>& names) {
        Plot plot;
        for (const std::string& name : names) {
            plot.series.push_back({.name = name, .colour = static_cast<int>(plot.series.size())});
        }
        std::vector<int> colours;
        for (const Series& series : memory.recoloured(plot).series) {
            colours.push_back(series.colour);
        }
        return colours;
    };
    EXPECT_EQ(shown({"B", "C"}), (std::vector{0, 1}));
    EXPECT_EQ(shown({"A", "B", "C"}), (std::vector{2, 0, 1}));
    EXPECT_EQ(shown({"C"}), (std::vector{1}));
    EXPECT_EQ(shown({"C", "D"}), (std::vector{1, 3}));
    EXPECT_EQ(shown({"A", "B", "C"}), (std::vector{2, 0, 1}));
    EXPECT_EQ(shown({"A", "B renamed", "C"}), (std::vector{2, 0, 1}));
    EXPECT_EQ(shown({"X", "Y"}), (std::vector{0, 1}));
}

TEST(Headline, ALongerTimeBetweenFailuresIsBetterOnlyIfItIsSpentInService) {
    // The time between failures is 1 / fail in service and 1 / mend failed.
    const auto change = [](double fail, double mend) {
        const auto between = [](const Project& project) {
            return *findFigure(allFigures(project, solve(project)), "mtbf");
        };
        return changeFrom(between(repairable()), between(with(repairable(), {{"fail", fail}, {"mend", mend}})));
    };
    EXPECT_TRUE(change(0.5, 9).better);
    EXPECT_TRUE(change(1, 2).text.starts_with("▲") && !change(1, 2).better);
    EXPECT_TRUE(change(1, 20).text.starts_with("▼") && change(1, 20).neutral);
    EXPECT_FALSE(change(2, 9).better || change(2, 9).neutral);
    EXPECT_FALSE(change(1.1, 2).better || change(1.1, 2).neutral);
}

// Each of these holds a lesson's explanation against its chart.

TEST(Lessons, MoreInspectionCanCostMore) {
    const auto lowest = [](std::vector<NamedValue> values) {
        return lessonPlot("diesel-engine", std::move(values)).markers.back().x;
    };
    EXPECT_NEAR(lowest({}), 3.5, 0.11);
    const std::string explanation = diesel().sections.get<TeachingSettings>().lessons.at(0).explanation;
    EXPECT_NE(explanation.find("between 3 and 4 a year"), std::string::npos);
    EXPECT_NE(explanation.find(adviceFor(diesel())->text), std::string::npos);
    EXPECT_LT(lowest({{"inspection_cost", 0.4}}), 3);
    EXPECT_GT(lowest({{"repair_cost", 160}}), 4);
}

TEST(Lessons, RandomTestsDoubleTheTimeStuck) {
    for (const double fail : {1e-6, 5e-6}) {
        const Plot plot = lessonPlot("trip-valve", {{"fail", fail}});
        for (std::size_t i = 0; i < plot.series[0].y.size(); ++i) {
            // With x failures expected between two tests, and the short repair left out.
            const double x = fail * 8760 / plot.series[0].x[i];
            EXPECT_NEAR(plot.series[0].y[i] / plot.series[1].y[i], x / (1 + x) / (1 + std::expm1(-x) / x), 0.03);
        }
    }
}

TEST(Lessons, ImperfectMaintenanceStopsPaying) {
    const auto best = [](double alpha, double beta) {
        return adviceFor(with(example("slip-ring-imperfect"), {{"alpha", alpha}, {"beta", beta}}))->text;
    };
    EXPECT_EQ(best(0.2, 0.1), "Maintain when Worn or worse");
    EXPECT_EQ(best(0.1, 0.1), "Maintain when Failed");
    EXPECT_EQ(best(0.3, 0), "Maintain when Worn or worse");
    EXPECT_EQ(best(0.2, 0), "Maintain when Failed");
}

TEST(Lessons, TheWholeCrewGoesToOneEngine) {
    const Plot map = lessonPlot("ferry-crew");
    EXPECT_EQ(areaOf(map, "Put 0 on") + areaOf(map, "Put 3 on"), static_cast<double>(map.field->values.size()));
    EXPECT_GT(areaOf(lessonPlot("ferry-crew", {{"speed_2", 15}}), "Put 0 on"), areaOf(map, "Put 0 on"));
    EXPECT_TRUE(adviceFor(with(example("ferry-crew"), {{"mend_2", 12}}))->text.starts_with("Put 3 on"));
    EXPECT_TRUE(adviceFor(with(example("ferry-crew"), {{"mend_2", 20}}))->text.starts_with("Put 0 on"));
}

TEST(Lessons, AStayMovesTimeButNotVisits) {
    const Plot plot = lessonPlot("helicopter");
    const Plot shorter = lessonPlot("helicopter", {{"stay_secured", 500}});
    const auto secured =
        std::find(plot.y.categories.begin(), plot.y.categories.end(), "Secured") - plot.y.categories.begin();
    EXPECT_NEAR(plot.spans.at(secured).to, 0.87, 0.005);
    EXPECT_NEAR(plot.markers.at(secured).x, 0.12, 0.005);
    EXPECT_LT(shorter.spans.at(secured).to, 0.6);
    EXPECT_NEAR(shorter.markers.at(secured).x, plot.markers.at(secured).x, 1e-12);
}

TEST(Lessons, AgeMattersUnlessTheShapeIsOne) {
    const std::vector<double> ageing = lessonPlot("poles-weibull").series.at(0).y;
    const std::vector<double> memoryless = lessonPlot("poles-weibull", {{"shape_1", 1}}).series.at(0).y;
    EXPECT_LT(ageing.at(12), ageing.at(0) - 30);
    EXPECT_NEAR(memoryless.at(12), memoryless.at(0), 0.05);
}

TEST(Lessons, EachSpareSavesLessThanTheOneBefore) {
    const auto best = [](std::vector<NamedValue> values) {
        return lessonPlot("pump-station", std::move(values)).markers.back().x;
    };
    const std::vector<double> lost = lessonPlot("pump-station", {}).series.back().y;
    EXPECT_GT(lost[0] - lost[1], lost[1] - lost[2]);
    EXPECT_GT(lost[1] - lost[2], lost[2] - lost[3]);
    EXPECT_LT(best({{"pump_lead_time", 10}}), best({}));
    EXPECT_NEAR(best({{"lost_output", 50'000}}) - best({}), 1.5, 0.5);
}

} // namespace
} // namespace sojourn::test
