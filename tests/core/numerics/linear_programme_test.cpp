#include "core/base/error.hpp"
#include "core/numerics/linear_programme.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/random_models.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <future>
#include <thread>

namespace sojourn::test {
namespace {

using enum LinearProgramme::Status;

/// Maximise 3x + 5y with x ≤ 4, 2y ≤ 12 and 3x + 2y ≤ 18: the corner (2, 6), worth 36.
LinearProgramme twoProducts(double money = 1, double amount = 1) {
    LinearProgramme programme;
    const int x = programme.addColumn(-3 * money, {0, 4 * amount});
    const int y = programme.addColumn(-5 * money);
    programme.add(programme.addRow(Bounds::atMost(12 * amount)), y, 2);
    const int shared = programme.addRow(Bounds::atMost(18 * amount));
    programme.add(shared, x, 1);
    programme.add(shared, y, 2);
    programme.add(shared, x, 2);
    return programme;
}

LinearProgramme packing(int size, int perColumn) {
    Random random(7, 0);
    LinearProgramme programme;
    for (int row = 0; row < size; ++row) {
        programme.addRow(Bounds::atMost(1 + random.uniform()));
    }
    for (int i = 0; i < 3 * size; ++i) {
        const int column = programme.addColumn(-1 - random.uniform());
        for (int k = 0; k < perColumn; ++k) {
            programme.add(drawWhole(random, 0, size - 1), column, random.uniform());
        }
    }
    return programme;
}

TEST(LinearProgramme, FindsTheCornerInAnyUnits) {
    for (const double money : {1e-12, 1.0, 1e12}) {
        for (const double amount : {1e-12, 1.0, 1e12}) {
            LinearProgramme programme = twoProducts(money, amount);
            ASSERT_EQ(programme.solve(), Optimal);
            EXPECT_TRUE(close(programme.objective(), -36 * money * amount));
            EXPECT_TRUE(close(programme.value(0), 2 * amount));
            EXPECT_TRUE(close(programme.value(1), 6 * amount));
        }
    }
}

TEST(LinearProgramme, StartsFromTheLastBasisAfterChanges) {
    LinearProgramme programme = twoProducts();
    programme.solve();
    programme.setRowBounds(1, Bounds::atMost(21));
    ASSERT_EQ(programme.solve(), Optimal);
    EXPECT_EQ(programme.iterations(), 0);
    EXPECT_TRUE(close(programme.value(0), 3));
    programme.setCost(1, 1);
    programme.add(programme.addRow({.low = 1}), 1, 1);
    ASSERT_EQ(programme.solve(), Optimal);
    EXPECT_TRUE(close(programme.objective(), -11));
    programme.startFrom(std::array{0}, {});
    ASSERT_EQ(programme.solve(), Optimal);
    EXPECT_TRUE(close(programme.objective(), -11));
}

TEST(LinearProgramme, TellsInfeasibleFromUnbounded) {
    LinearProgramme programme = twoProducts();
    const int atLeast = programme.addRow({.low = 7});
    programme.add(atLeast, 1, 1);
    EXPECT_EQ(programme.solve(), Infeasible);
    programme.setRowBounds(0, Bounds::any());
    programme.setRowBounds(1, Bounds::any());
    EXPECT_EQ(programme.solve(), Unbounded);
    programme.setRowBounds(atLeast, {2, 1});
    EXPECT_EQ(programme.solve(), Infeasible);
    EXPECT_EQ(LinearProgramme().solve(), Optimal);
}

TEST(LinearProgramme, NoNumbersMakeItAbortOrPrint) {
    forAll(400, [](Random& random) {
        constexpr std::array odd{0.0, 1.0, -1.0, 3.0, 5e-324, 1e-300, -1e-200, 1e200, 1.7e308, -1.7e308};
        const auto draw = [&] { return odd.at(drawWhole(random, 0, odd.size() - 1)); };
        LinearProgramme programme = twoProducts();
        programme.addColumn(draw(), {std::min(draw(), 0.0), infinity});
        programme.addRow(Bounds::atMost(draw()));
        for (int i = 0; i < 4; ++i) {
            programme.add(drawWhole(random, 0, 2), drawWhole(random, 0, 2), draw());
        }
        testing::internal::CaptureStdout();
        testing::internal::CaptureStderr();
        try {
            EXPECT_TRUE(programme.solve() != Optimal || std::isfinite(programme.objective()));
        } catch (const Error& error) {
            EXPECT_TRUE(mentions(error.what(), {"linear programme"}));
        }
        const std::string printed = testing::internal::GetCapturedStdout() + testing::internal::GetCapturedStderr();
        EXPECT_EQ(printed, "");
    });
    LinearProgramme programme = twoProducts();
    programme.add(0, 0, undefined);
    EXPECT_TRUE(refuses([&] { programme.solve(); }, {"not a finite number"}));
    EXPECT_THROW(programme.add(2, 0, 1), std::out_of_range);
}

TEST(LinearProgramme, GivesUpAtItsLimitOfPivots) {
    LinearProgramme programme = packing(60, 5);
    programme.limitIterations(5);
    EXPECT_TRUE(refuses([&] { programme.solve(); }, {"limit of pivots"}));
    EXPECT_EQ(programme.iterations(), 5);
}

TEST(LinearProgramme, TwoRunAtOnce) {
    const auto optimum = [] {
        double sum = 0;
        for (int repeat = 0; repeat < 10; ++repeat) {
            LinearProgramme programme = packing(60, 5);
            programme.solve();
            sum += programme.objective();
        }
        return sum;
    };
    auto first = std::async(std::launch::async, optimum);
    auto second = std::async(std::launch::async, optimum);
    const double one = first.get();
    const double other = second.get();
    EXPECT_LT(one, 0);
    EXPECT_EQ(one, other);
    EXPECT_EQ(one, optimum());
}

TEST(LinearProgramme, CancelStopsOneThatIsRunning) {
    LinearProgramme programme = packing(4000, 8); // Minutes of work.
    const Progress progress = Progress::watched();
    const std::jthread canceller([&] {
        std::this_thread::sleep_for(std::chrono::milliseconds(150));
        progress.cancel();
    });
    EXPECT_THROW(programme.solve(progress), Cancelled);
    EXPECT_EQ(twoProducts().solve(), Optimal);
}

} // namespace
} // namespace sojourn::test
