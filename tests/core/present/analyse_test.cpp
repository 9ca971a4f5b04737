#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/steady/solution.hpp"
#include "core/chain/steady/structure.hpp"
#include "core/chain/transient/over_time.hpp"
#include "core/present/chain/course_answer.hpp"
#include "core/present/chain/simulation_answer.hpp"
#include "core/present/chain/steps_answer.hpp"
#include "core/present/chain/structure_answer.hpp"
#include "core/project/file/file.hpp"
#include "core/project/settings/analyse_settings.hpp"
#include "core/project/settings/simulate_settings.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/random_models.hpp"

#include "core/base/text.hpp"
#include <cmath>

namespace sojourn::test {
namespace {

const auto rate = Transition::atRate;
const auto chance = Transition::withChance;

Project twoStates() {
    return modelOf({rate("Up", "Failed", 1), rate("Failed", "Up", 3)});
}

Project ring() {
    return modelOf({chance("A", "B", 1), chance("B", "C", 1), chance("C", "A", 1)}, TimeKind::Discrete);
}

double settlingTime(const Project& project, double distance) {
    const Chain chain = compile(project).chain;
    return timeToSettle(chain, *courseOf(chain, {}, Accuracy::Chart, {}), solve(chain).shares, distance);
}

TEST(Structure, IsSaidInPlainWords) {
    const Answer mixing = structureAnswer(twoStates());
    EXPECT_TRUE(mentions(mixing.sentence, {"does not depend on the start"}));
    EXPECT_TRUE(mentions(mixing.notes.back(), {"irreducible and ergodic"}));
    const Answer circling = structureAnswer(ring());
    EXPECT_TRUE(mentions(circling.sentence, {"multiples of 3 steps"}));
    EXPECT_TRUE(mentions(circling.notes.back(), {"irreducible and periodic"}));
    const Answer fates = structureAnswer(modelOf(
        {rate("A", "B", 3), rate("A", "Failed", 1), rate("B", "C", 1), rate("C", "B", 1), rate("Spare", "A", 1)}));
    EXPECT_TRUE(mentions(fates.sentence, {"among \"B\" and \"C\" (75", "in \"Failed\" (25"}));
    EXPECT_TRUE(mentions(fates.notes.back(), {"is reducible"}));
    EXPECT_TRUE(mentions(fates.notes.at(0), {"never reaches \"Spare\""}));
    EXPECT_TRUE(mentions(fates.notes.at(1), {"\"A\"", "transient"}));
    EXPECT_TRUE(mentions(fates.notes.at(2), {"may never reach \"Failed\""}));
}

TEST(Structure, ThePeriodIsTheCommonDivisorOfTheCycles) {
    std::vector<Transition> moves{chance("A", "B", 1), chance("B", "A", 0.5), chance("B", "C", 0.5),
                                  chance("C", "D", 1), chance("D", "A", 1)};
    EXPECT_EQ(structureOf(compile(modelOf(moves, TimeKind::Discrete)).chain, {}).closed[0].period, 2);
    moves.back().to = "B";
    EXPECT_TRUE(structureOf(compile(modelOf(moves, TimeKind::Discrete)).chain, {}).ergodic());
}

TEST(Structure, PassageTimesGiveTheMeanTimeBetweenEntries) {
    forAll(60, [](Random& random) {
        const ModelShape shape{.time = TimeKind::Discrete, .irreducible = true};
        const Chain chain = compile(randomProject(random, shape)).chain;
        const int target = drawWhole(random, 0, chain.size() - 1);
        const std::vector<double> times = passageTimes(chain, target);
        // Kac: one step and the passage back take 1 / share.
        EXPECT_TRUE(
            close(1 + dot(matrixAt(chain, 1, Accuracy::Full).row(target), times), 1 / solve(chain).shares[target]));
    });
}

TEST(Structure, TheMatrixAtATimeMatchesItsClosedForm) {
    EXPECT_TRUE(close(matrixAt(compile(twoStates()).chain, 0.3, Accuracy::Full)(1, 0), -0.75 * std::expm1(-1.2)));
    EXPECT_EQ(matrixAt(compile(ring()).chain, 1e15 + 1, Accuracy::Full)(0, 2), 1);
    EXPECT_TRUE(
        close(matrixAt(compile(example("trip-valve")).chain, 8000, Accuracy::Full)(0, 1), -std::expm1(-0.016), 1e-7));
    EXPECT_TRUE(refuses([] { matrixAt(compile(ring()).chain, 0.5, Accuracy::Full); }, {"whole number"}));
}

TEST(Structure, TheTimeToSettleMatchesItsClosedForm) {
    EXPECT_TRUE(close(settlingTime(twoStates(), 0.01), std::log(25) / 4, 1e-6));
    EXPECT_EQ(settlingTime(twoStates(), 0.3), 0);
    EXPECT_EQ(settlingTime(modelOf({chance("A", "A", 0.5), chance("A", "Failed", 0.5)}, TimeKind::Discrete), 0.01), 7);
    EXPECT_EQ(settlingTime(ring(), 0.01), infinity);
    EXPECT_EQ(settlingTime(example("trip-valve"), 0.001), infinity);
    EXPECT_TRUE(refuses([] { settlingTime(twoStates(), 0); }, {"distance"}));
}

TEST(CourseAnswer, DrawsEachStateAndTheAvailabilityOnEitherAxis) {
    Project project = twoStates();
    const Answer linear = courseAnswer(project);
    EXPECT_TRUE(mentions(linear.sentence, {"1 percentage point", "0.805 years"}));
    const Series& available = linear.all<Plot>().at(1)->series.at(0);
    EXPECT_TRUE(close(available.y[50], 0.75 + 0.25 * std::exp(-4 * available.x[50])));

    project.sections.set(AnalyseSettings{.until = 10, .logarithmicTime = true, .logarithmicChance = true});
    const Answer logarithmic = courseAnswer(project);
    const Plot& down = *logarithmic.all<Plot>().at(1);
    EXPECT_TRUE(down.x.logarithmic && down.y.logarithmic);
    EXPECT_TRUE(close(down.series[0].y[0], -0.25 * std::expm1(-4 * down.series[0].x[0])));
    EXPECT_EQ(parseProject(projectText(project)).project, project);
}

TEST(StepsAnswer, SaysHowFarTheMethodsDiffer) {
    const Project project = twoStates();
    EXPECT_TRUE(close(compareSteps(project, compile(project).chain, 0.1).difference, 0.3 + 0.75 * std::expm1(-0.4)));
    EXPECT_EQ(stepsAnswer(project).all<Table>().size(), 3U);
    EXPECT_FALSE(stepsAnswer(ring()).applies());
}

TEST(SimulateAnswer, HasATimelineAHistogramAndExactValues) {
    Project project = twoStates();
    project.sections.set(SimulateSettings{.runs = 4000, .until = 2});
    const Answer answer = simulateAnswer(project);
    const Plot& timeline = *answer.all<Plot>().at(0);
    EXPECT_EQ(timeline.spans.front().from, 0);
    EXPECT_EQ(timeline.spans.back().to, 2);
    const Plot& histogram = *answer.all<Plot>().at(1);
    EXPECT_TRUE(close(histogram.series.at(0).y, histogram.series.at(1).y, 0, 0.02));
    const Table& table = *answer.all<Table>().at(0);
    EXPECT_TRUE(close(*table.at(0, 4).number(), 0.75 - std::expm1(-8.0) / 32));
    EXPECT_TRUE(close(*table.at(1, 4).number(), 1));
    EXPECT_EQ(parseProject(projectText(project)).project, project);
}

TEST(Analyse, AnswersAnyRandomModel) {
    forAll(40, [](Random& random) {
        const TimeKind time = random.uniform() < 0.4 ? TimeKind::Discrete : TimeKind::Continuous;
        Project project = randomProject(random, {.time = time, .timers = random.uniform() < 0.15, .spread = 3});
        project.sections.set(SimulateSettings{.runs = 20});
        const Answer answer = analyseAnswer(project);
        EXPECT_TRUE(mentions(joined(answer.notes, " "), {"the chain is"}));
        EXPECT_EQ(answer.warnings, std::vector<std::string>());
        EXPECT_TRUE(mentions(simulateAnswer(project).sentence, {"20 runs"}));
    });
}

} // namespace
} // namespace sojourn::test
