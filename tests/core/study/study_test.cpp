#include "core/chain/life/life.hpp"
#include "core/project/settings/uncertainty_settings.hpp"
#include "core/study/models/law_project.hpp"
#include "core/study/stage.hpp"
#include "core/study/study.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/simulated_records.hpp"

#include <future>
#include <latch>

namespace sojourn::test {
namespace {

WearLaw wearingOut() {
    return wearAlong(Law::Weibull, 3, {1.0 / 8000, 1.0 / 1000}, {3});
}

} // namespace

TEST(Study, KeepsAStageUntilItsOwnInputsChange) {
    Study study{keeping(recordsFrom(wearingOut(), 60))};
    const auto assets = study.assets();
    const auto laws = study.laws();
    const auto ranking = study.ranking();

    study.written.title = "Poles";
    study.written.sections.set(PlanSettings{.inspection = {1}});
    EXPECT_EQ(Study(study).ranking(), ranking);

    study.written.sections.set(LawSettings{.law = Law::Constant});
    EXPECT_EQ(study.laws()->comparison, laws->comparison);
    EXPECT_EQ(study.ranking()->law, Law::Constant);
    EXPECT_EQ(study.assets(), assets);

    study.written.sections.set(keeping(recordsFrom(wearingOut(), 70)).sections.get<RecordsSettings>());
    EXPECT_EQ(study.ranking()->assets.size(), 70U);
    EXPECT_NE(Study{study.written}.assets(), study.assets());
}

TEST(Study, RanksAndForecastsUnderOneLaw) {
    const Study study{keeping(recordsFrom(wearingOut(), 150))};
    const std::shared_ptr<const Ranking> ranking = study.ranking();
    ASSERT_EQ(ranking->law, Law::Weibull);
    ASSERT_EQ(ranking->within, 5);
    double expected = 0;
    for (const RankedAsset& asset : ranking->assets) {
        expected += asset.outlook.chance;
    }
    const std::vector<FleetCount> counts = study.fleetCounts();
    const FleetForecast idle = forecastFleet(study.fleetModel(counts, 5), {.steps = 5, .aim = FleetAim::PresentPolicy},
                                             countsAmong(study.grades()->states, counts));
    const double newlyFailed = expected - counts.back().count;
    EXPECT_GT(newlyFailed, 3);
    EXPECT_TRUE(close(idle.forecast.steps.back().failed - counts.back().count, newlyFailed, 0.01));
}

TEST(StageCache, HoldsNoLockThroughItsWork) {
    StageCache<int, int> cache;
    std::latch begun(1);
    std::latch mayEnd(1);
    auto slow = std::async(std::launch::async, [&] {
        return *cache.get(1, {}, [&] {
            begun.count_down();
            mayEnd.wait();
            return 10;
        });
    });
    begun.wait();
    EXPECT_EQ(*cache.get(2, {}, [] { return 20; }), 20);
    const Progress impatient = Progress::watched();
    impatient.cancel();
    EXPECT_THROW(cache.get(1, impatient, [] { return 11; }), Cancelled);
    auto patient = std::async(std::launch::async, [&] { return *cache.get(1, {}, [] { return 12; }); });
    mayEnd.count_down();
    EXPECT_EQ(slow.get(), 10);
    EXPECT_EQ(patient.get(), 10);
}

TEST(StageCache, KeepsNothingOfWorkThatFailed) {
    StageCache<int, int> cache;
    EXPECT_THROW(cache.get(1, {}, []() -> int { throw Cancelled(); }), Cancelled);
    EXPECT_EQ(*cache.get(1, {}, [] { return 7; }), 7);
}

TEST(FittedCorrelations, GoIntoTheProjectOfAFit) {
    const Project source = keeping(recordsFrom(wearAlong(Law::Power, 3, {0.005}, {1.8}), 150));
    const Project project = projectFromFit(*Study{source}.fit(Law::Power));
    const auto& correlations = project.sections.get<UncertaintySettings>().correlations;
    ASSERT_EQ(correlations.size(), 1U);
    // At ages far above 1, a higher exponent is made up for by a lower coefficient.
    EXPECT_LT(correlations.front().value, -0.9);
}

} // namespace sojourn::test
