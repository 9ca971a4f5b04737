#include "core/numerics/gamma.hpp"
#include "core/numerics/roots.hpp"
#include "tests/core/checks.hpp"

#include <cmath>
#include <numbers>

namespace sojourn::test {

TEST(Roots, FindTheSquareRootOfTwoFromEitherSide) {
    const auto below = [](double x) { return 2 - x * x; };
    EXPECT_TRUE(close(findRoot(below, {0, 5}).outside, std::numbers::sqrt2, 1e-11));
    EXPECT_TRUE(close(findRoot([&](double x) { return -below(x); }, {5, 0}).inside, std::numbers::sqrt2, 1e-11));
    const Bracket edge = findBoundary([](double x) { return x * x > 2; }, {5, 0});
    EXPECT_GT(edge.inside * edge.inside, 2);
    EXPECT_TRUE(close(edge.outside, std::numbers::sqrt2, 1e-11));
}

TEST(Roots, KeepToWholeNumbersAndToTheirSteps) {
    for (int last = 0; last < 37; ++last) {
        const Bracket up = findBoundary([&](double x) { return x <= last; }, {0, 37}, {.whole = true});
        const Bracket down = findBoundary([&](double x) { return x > last; }, {37, 0}, {.whole = true});
        EXPECT_EQ(std::pair(up.inside, up.outside), std::pair(1.0 * last, last + 1.0));
        EXPECT_EQ(std::pair(down.inside, down.outside), std::pair(last + 1.0, 1.0 * last));
    }
    int tried = 0;
    EXPECT_EQ(findBoundary([&](double) { return ++tried > 0; }, {0, 16}, {.mostSteps = 3}).inside, 14);
    EXPECT_EQ(tried, 3);
}

TEST(GammaSurvival, HoldsForAnyShape) {
    EXPECT_TRUE(close(gammaSurvival(2, 3), 4 * std::exp(-3), 1e-13));
    // At its mean, Q = 1/2 − 1 / (3√(2πa)) + ...; elsewhere a huge shape is all but normal.
    EXPECT_TRUE(close(gammaSurvival(1e11, 1e11), 0.5 - 1 / (3 * std::sqrt(2e11 * std::numbers::pi)), 1e-12));
    EXPECT_TRUE(close(gammaSurvival(1e12, 1e12 + 2e6), std::erfc(std::numbers::sqrt2) / 2, 1e-5));
    // The two methods meet.
    EXPECT_TRUE(close(gammaSurvival(1e7, 1.0005e7), gammaSurvival(1e7 - 1e-6, 1.0005e7), 1e-8));
    EXPECT_EQ(gammaSurvival(1e11, 0), 1);
    EXPECT_EQ(gammaSurvival(1e11, 1e300), 0);
}

} // namespace sojourn::test
