#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/steady/solution.hpp"
#include "core/chain/transient/course.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/random_models.hpp"

#include <algorithm>
#include <numeric>

namespace sojourn::test {
namespace {

std::vector<double> times(std::vector<double> values, double factor) {
    for (double& value : values) {
        value *= factor;
    }
    return values;
}

} // namespace

TEST(AnyModel, HasSharesThatSumToOne) {
    forAll(300, [](Random& random) {
        const Solution solution = solve(randomProject(
            random, {.time = random.uniform() < 0.2 ? TimeKind::Discrete : TimeKind::Continuous, .spread = 1e3}));
        for (const std::vector<double>& shares : {solution.shares, solution.visits}) {
            EXPECT_TRUE(close(std::accumulate(shares.begin(), shares.end(), 0.0), 1));
            EXPECT_GE(*std::min_element(shares.begin(), shares.end()), 0);
        }
    });
}

TEST(AnyModel, HasAnswersThatIgnoreTheOrderOfStatesAndTransitions) {
    forAll(200, [](Random& random) {
        const Project project = randomProject(random);
        Project shuffled = project;
        std::shuffle(shuffled.model.states.edit().begin(), shuffled.model.states.edit().end(), random);
        std::shuffle(shuffled.model.transitions.edit().begin(), shuffled.model.transitions.edit().end(), random);
        const Solution first = solve(project);
        const Solution second = solve(shuffled);
        EXPECT_TRUE(close(second.cost.total(), first.cost.total()));
        EXPECT_TRUE(close(second.mtbf, first.mtbf));
        for (std::size_t state = 0; state < first.shares.size(); ++state) {
            const std::size_t moved = stateIndex(shuffled, project.model.states[state].name);
            EXPECT_TRUE(close(second.shares[moved], first.shares[state]));
            EXPECT_TRUE(close(second.mttfOperating[moved], first.mttfOperating[state]));
        }
    });
}

TEST(AnyModel, HasAnswersThatIgnoreTheUnitOfTime) {
    forAll(25, [](Random& random) {
        constexpr double minutes = 365 * 24 * 60;
        const Project years = randomProject(random, {.mostStates = 5, .irreducible = true, .spread = 3});
        Project other = years;
        other.timeUnit = TimeUnit::Minute;
        const Solution first = solve(years);
        const Solution second = solve(other);
        EXPECT_TRUE(close(second.shares, first.shares));
        EXPECT_TRUE(close(second.cost.total() * minutes, first.cost.total()));
        EXPECT_TRUE(close(second.mttf, times(first.mttf, minutes)));
        const auto at = [](const Project& project, double time) {
            return courseOf(compile(project).chain, {}, Accuracy::Full, {})->at(time);
        };
        EXPECT_TRUE(close(at(other, 1.7 * minutes).states, at(years, 1.7).states, 0, 1e-6));
        EXPECT_TRUE(close(at(other, 1.7 * minutes).cost, at(years, 1.7).cost, 1e-6, 1e-6));
    });
}

TEST(AnyModel, HasTheSameLongRunInASearchAsOnItsOwn) {
    forAll(100, [](Random& random) {
        Project project = randomProject(random);
        CompiledModel model(project);
        LongRunSeries series(model.chain(), {});
        for (int change = 0; change < 6; ++change) {
            const auto index =
                static_cast<std::size_t>(drawWhole(random, 0, static_cast<int>(project.parameters.size()) - 1));
            const double value = project.parameters[index].kind == ParameterKind::Rate && random.uniform() < 0.5
                                     ? 0
                                     : drawSize(random, 0.1, 10);
            project.parameters[index].value = value;
            model.set(index, value);
            const Chain& chain = model.chain();
            const Solution afresh = solve(project);
            EXPECT_TRUE(close(series.solve().shares, afresh.shares, 1e-9, 1e-14));
            EXPECT_TRUE(close(series.solve().cost(chain).total(), afresh.cost.total(), 1e-9, 1e-13));
        }
    });
}

} // namespace sojourn::test
