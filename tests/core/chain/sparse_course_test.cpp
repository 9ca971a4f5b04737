#include "core/chain/compile/compiled_model.hpp"
#include "core/chain/life/prediction.hpp"
#include "core/chain/transient/dense_course.hpp"
#include "core/chain/transient/sparse_course.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/large_models.hpp"
#include "tests/support/random_models.hpp"

#include <cmath>

namespace sojourn::test {
namespace {

TEST(SparseCourse, AgreesWithTheDenseOneAtTimesInAnyOrder) {
    forAll(150, [](Random& random) {
        const TimeKind time = random.uniform() < 0.5 ? TimeKind::Discrete : TimeKind::Continuous;
        const Chain chain = compile(randomProject(random, {.time = time, .timers = false, .spread = 5})).chain;
        const auto dense = denseCourse(chain, 0, {});
        const auto sparse = sparseCourse(chain, 0, {});
        for (int i = 0; i < 6; ++i) {
            const double drawn = drawSize(random, 1e-3, 1e3);
            const double at = chain.discrete() ? std::floor(drawn) : drawn;
            const Moment expected = dense->at(at);
            const Moment found = sparse->at(at);
            EXPECT_TRUE(close(found.states, expected.states, 1e-8, 1e-30)) << at;
            EXPECT_TRUE(close(found.cost, expected.cost, 1e-8)) << at;
        }
    });
}

TEST(SparseCourse, FollowsIndependentUnitsInClosedForm) {
    std::vector<Unit> units;
    for (int i = 1; i <= 11; ++i) {
        units.push_back({0.01 * i, 1 + 0.2 * i});
    }
    const auto course = denseCourse(chainOf(independentUnits(units)), 0, {});
    for (const double time : {0.01, 1e9, 2.0}) {
        double allDown = 1;
        for (const Unit& unit : units) {
            allDown *= -unit.fails / (unit.fails + unit.mends) * std::expm1(-(unit.fails + unit.mends) * time);
        }
        EXPECT_TRUE(close(course->at(time).states.back(), allDown));
    }
}

TEST(SparseCourse, FollowsARareFailureToItsEnd) {
    const Prediction prediction = predict(chainOf(independentUnits(std::vector<Unit>(11, {0.01, 1}))), {});
    // So rare a failure comes after an exponential time.
    EXPECT_GT(prediction.remainingLife.mean, 1e20);
    EXPECT_TRUE(close(prediction.remainingLife.quantiles[2], prediction.remainingLife.mean * std::log(2), 1e-8));
}

TEST(SparseCourse, AStiffModelIsRefusedPastTheLimitOrGoesToMatrices) {
    std::vector<Unit> units(7, {1, 1});
    units.push_back({1e-9, 1e-9});
    const Chain chain = chainOf(independentUnits(units));
    EXPECT_TRUE(refuses([&] { sparseCourse(chain, 0, {}, 1e6)->at(1e9); }, {"shortest stays", "shorter time"}));
    EXPECT_TRUE(close(denseCourse(chain, 0, {})->at(1e9).states.back(), -std::expm1(-2.0) / 256, 1e-8));
}

} // namespace
} // namespace sojourn::test
