#include "core/network/asset_story.hpp"
#include "core/network/fleet_model.hpp"
#include "core/network/ranking.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/simulated_records.hpp"
#include <boost/math/quadrature/gauss.hpp>
#include <cmath>

namespace sojourn::test {

namespace {

std::shared_ptr<const Register> registerOf(Histories records) {
    return std::make_shared<const Register>(Register{std::make_shared<const Histories>(std::move(records))});
}

const RankedAsset& rankedAt(const Ranking& ranking, std::size_t asset) {
    return *std::find_if(ranking.assets.begin(), ranking.assets.end(),
                         [&](const RankedAsset& one) { return one.asset == asset; });
}

} // namespace

TEST(AssetToday, TimeInTheGradeCountsWhateverTheOtherAssetsAre) {
    const auto wear = makeDeterioration(wearAlong(Law::Weibull, 3, {std::pow(15, -2.5), std::pow(5, -2.5)}, {2.5}));
    const auto survival = [](double time, double scale) { return std::exp(-std::pow(time / scale, 2.5)); };
    const auto chance = [&](double from, double to) {
        const auto lasting = [&](double age) {
            return boost::math::quadrature::gauss<double, 20>::integrate(
                [&](double entry) { return std::pow(entry, 1.5) * survival(entry, 15) * survival(age - entry, 5); },
                from, to);
        };
        return 1 - lasting(17) / lasting(15);
    };
    const Ranking ranking = rankAssets(
        registerOf(recordsOf(3, {{{14, 1}, {15, 2}}, {{10, 1}, {11, 2}, {15, 2}}, {{900, 1}}})), *wear, {.within = 2});
    EXPECT_TRUE(close(rankedAt(ranking, 0).outlook.chance, chance(14, 15), 0.02));
    EXPECT_TRUE(close(rankedAt(ranking, 1).outlook.chance, chance(10, 11), 0.02));
}

TEST(AssetToday, WorkSinceTheLastReadingCounts) {
    Histories records = recordsOf(3, {{{0, 1}, {9, 3}}, {{0, 1}, {9, 3}}});
    records.workKinds = {"Rebuilt"};
    records.work = {{1, 10, 10}};
    records.afterWork.resize(records.time.size());
    const Ranking ranking = rankAssets(registerOf(records), *makeDeterioration(wearAlong(Law::PerState, 3, {0.1})),
                                       {.within = 2, .since = 4});
    EXPECT_TRUE(rankedAt(ranking, 0).failed);
    EXPECT_FALSE(rankedAt(ranking, 1).failed);
    EXPECT_TRUE(close(rankedAt(ranking, 1).grades.front(), std::exp(-0.3), 1e-9));
}

TEST(AssetToday, AFleetStartsFromTodayWithEachKindAtItsOwnRate) {
    Histories records = recordsOf(2, {{{1, 1}}, {{1, 1}}});
    records.covariates = {{"Site", {"dry", "wet"}, {0, 1}}};
    const Deterioration wear([](std::span<const double> site) {
        return wearAlong(Law::PerState, 2, {!site.empty() && site[0] == 1 ? 0.3 : 0.1});
    });
    double sound = 0;
    for (const AssetState& kind : fleetToday(wear, *registerOf(records), {.since = 5})) {
        sound += kind.chances(2).front();
    }
    EXPECT_TRUE(close(sound, std::exp(-0.5) + std::exp(-1.5), 1e-9));
}

TEST(AssetToday, LaterReadingsExposeAnEarlierMisreading) {
    Grading grading{Matrix::identity(2)};
    grading.seenAs(0, 0) = 0.9;
    grading.seenAs(0, 1) = 0.1;
    const auto wear = makeDeterioration(wearAlong(Law::PerState, 2, {0.1}), grading);
    const auto assets = registerOf(recordsOf(2, {{{2, 2}, {4, 1}}}));
    const AssetStory story = storyOf(assets, *wear, {}, assets->histories->assets.front());
    EXPECT_EQ(story.readings.front().grades.front(), 1);
    EXPECT_TRUE(close(story.evenChanceIn, 10 * std::log(2), 1e-3));
    EXPECT_THROW(storyOf(assets, *wear, {}, "nobody"), Error);
}

} // namespace sojourn::test
