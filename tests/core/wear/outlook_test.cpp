#include "core/chain/life/life.hpp"
#include "core/wear/outlook.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/simulated_records.hpp"

#include "core/released/weibull_outlook.hpp"
#include <cmath>

namespace sojourn::test {
namespace {

/// Against the general solvers, which share nothing with the quick ones.
void expectAsLife(const WearLaw& wear, double tolerance) {
    const Chain chain = chainOf(wear, {"1", "2", "3", "4"});
    const WeibullOutlooks lattice(wear, {0, 45, 6}, 5);
    MarkovOutlooks steps;
    for (const LastSeen& seen : {LastSeen{0, 0, 6}, {0, 12.3, 0}, {1, 20, 2.5}, {2, 45, 0}, {2, 31, 6}}) {
        SCOPED_TRACE(seen.age);
        const Outlook outlook = wear.law == Law::Weibull ? lattice.of(seen) : steps.of(wear, seen, 5);
        Life life(chain, {seen.state, seen.age}, Accuracy::Chart, {});
        const double alive = life.survival(seen.since);
        double served = 0;
        for (int slice = 0; slice < 40; ++slice) {
            served += life.survival((slice + 0.5) * seen.since / 40) * seen.since / 40;
        }
        EXPECT_TRUE(close(outlook.failedUnseen, 1 - alive, tolerance, tolerance / 50));
        EXPECT_TRUE(close(outlook.chance, 1 - life.survival(seen.since + 5) / alive, tolerance, tolerance / 50));
        EXPECT_TRUE(close(outlook.remainingLife, (life.mean() - served) / alive, std::max(tolerance, 1e-4)));
    }
}

} // namespace

TEST(Outlook, AgreesWithTheGeneralSolversUnderEveryLaw) {
    expectAsLife(wearAlong(Law::PerState, 4, {0.06, 3, 0.1}), 1e-6);
    expectAsLife(wearAlong(Law::Power, 4, {0.004}, {1.9}), 5e-3);
    expectAsLife(wearAlong(Law::PowerPerState, 4, {0.2, 0.002, 0.02}, {0.7, 2.1, 1.4}), 5e-3);
    expectAsLife(wearAlong(Law::Weibull, 4, {1.0 / 400, 0.1, 0.001}, {2, 0.9, 3}), 5e-3);
}

TEST(Outlook, FollowsMovesBackAndGradesThatAreNeverLeft) {
    // From the second grade: 1/4 of a year there, and with a chance of 1/4 back to 2 years in the first.
    const WearLaw back{Law::PerState, 3, {{0, 1}, {1, 0}, {1, 2}}, {std::log(0.5), 0, std::log(3)}, {1, 1, 1}};
    EXPECT_TRUE(close(MarkovOutlooks().of(back, {1}, 0.1).remainingLife, 1, 1e-7));
    const Outlook stuck = MarkovOutlooks().of(wearAlong(Law::PerState, 3, {0.1, 0}), {0, 3, 1}, 5);
    EXPECT_EQ(stuck.chance, 0);
    EXPECT_EQ(stuck.remainingLife, infinity);
}

TEST(Outlook, RefusesMovesBackUnderWeibullStays) {
    const WearLaw back{Law::Weibull, 3, {{0, 1}, {1, 0}, {1, 2}}, {-3, -3, -3}, {2, 2, 2}};
    EXPECT_TRUE(refuses([&] { WeibullOutlooks(back, {0, 10, 0}, 5); }, {"better grade", "another law"}));
}

} // namespace sojourn::test
