#include "core/answer/figures.hpp"
#include "core/base/parallel.hpp"
#include "core/chain/steady/solution.hpp"
#include "core/decide/uncertainty/drawn_figures.hpp"
#include "core/project/settings/uncertainty_settings.hpp"
#include "tests/core/checks.hpp"

#include <cmath>
#include <numbers>

namespace sojourn::test {
namespace {

/// Its life is 1 / (a·b), so the logarithm of that is normal.
Project product(double correlation) {
    Project project = modelOf({Transition::atRate("Good", "Failed", "a * b")});
    project.parameters = {{.name = "a", .value = 1, .interval = Range{0.5, 2}},
                          {.name = "b", .value = 1, .interval = Range{0.5, 2}}};
    project.sections.set(UncertaintySettings{{{"a", "b", correlation}}});
    return project;
}

} // namespace

TEST(Draws, GiveTheBandOfAProductOfCorrelatedLognormals) {
    for (const double correlation : {-1.0, -0.5, 0.0, 0.9}) {
        const Project project = product(correlation);
        const Draws draws = drawParameters(project, 10'000, 1);
        const double high = std::pow(2, std::sqrt(2 + 2 * correlation));
        const Band life = drawFigures(project, draws).band("mttf");
        EXPECT_TRUE(close(life.high, high, 0.04));
        EXPECT_TRUE(close(life.low, 1 / high, 0.04));
        EXPECT_NEAR(rankCorrelation(draws.values, 0, draws.values, 1),
                    6 / std::numbers::pi * std::asin(correlation / 2), 0.03);
    }
}

TEST(Draws, WithNoDoubtGiveEveryHeadlineFigureItsSolvedValue) {
    for (const char* name : {"diesel-engine", "pump-station", "two-valves", "crossing", "ferry", "slip-ring-3"}) {
        Project project = example(name);
        for (Parameter& parameter : project.parameters) {
            parameter.interval.reset();
        }
        const DrawnFigures drawn = drawFigures(project, drawParameters(project, 4, 1));
        for (const Figure& figure : headlineFigures(project, solve(project))) {
            EXPECT_TRUE(close(drawn.band(figure.key).median, figure.value, 1e-6)) << name << ": " << figure.key;
        }
    }
}

TEST(Draws, PutABandOnSurvival) {
    Project project = product(0);
    project.parameters.back().interval.reset();
    const Band band = survivalBands(project, drawParameters(project, 1000, 1), std::array{1.0}).front();
    EXPECT_TRUE(close(band.low, std::exp(-2), 0.02));
    EXPECT_TRUE(close(band.high, std::exp(-0.5), 0.02));
}

TEST(Draws, KeepAProbabilityLogitNormal) {
    Project project = product(0);
    project.parameters.front() = {
        .name = "a", .kind = ParameterKind::Probability, .value = 0.9, .interval = Range{0.5, 81.0 / 82}};
    EXPECT_TRUE(close(bandOf(drawParameters(project, 2000, 3).values, 0).median, 0.9, 1e-3));
    project.parameters.front().interval.reset();
    EXPECT_TRUE(close(intervalWith(project, 0, &Range::low, 0.5).high, 81.0 / 82, 1e-4));
    EXPECT_TRUE(refuses([&] { intervalWith(project, 0, &Range::high, 1); }, {"below 1"}));
}

TEST(Draws, DoNotDependOnTheThreads) {
    const Project project = example("diesel-uncertain");
    const Draws draws = drawParameters(project, 500, 7);
    setThreadLimit(1);
    const Matrix alone = drawFigures(project, draws).values;
    setThreadLimit(0);
    EXPECT_EQ(alone, drawFigures(project, draws).values);
}

TEST(Draws, RefuseCorrelationsThatCannotHold) {
    EXPECT_TRUE(refuses([] { drawParameters(product(1.2), 10, 1); }, {"\"b\"", "correlations"}));
}

} // namespace sojourn::test
