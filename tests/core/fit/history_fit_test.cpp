#include "core/base/random.hpp"
#include "core/fit/inspections/histories/best_model.hpp"
#include "core/fit/inspections/histories/history_fit.hpp"
#include "core/fit/inspections/histories/law_back_test.hpp"
#include "core/fit/inspections/law_simulation.hpp"
#include "core/records/histories/history_parts.hpp"
#include "core/wear/recorded_work.hpp"
#include "tests/core/checks.hpp"
#include "tests/support/simulated_records.hpp"
#include <cmath>

namespace sojourn::test {

namespace {

using Repairs = HistoryForm::Repairs;

/// With a number that differs by asset, and work on every fifth one.
Histories withLoadsAndWork(Histories records) {
    Covariate load{"Load"};
    records.workKinds = {"Painted"};
    records.afterWork.resize(records.time.size());
    for (std::size_t asset = 0; asset < records.assets.size(); ++asset) {
        load.values.resize(records.first[asset + 1], asset % 4 == 0 ? Random(2, asset).uniform() : 0.5);
        if (const std::size_t last = records.first[asset + 1] - 1; asset % 5 == 0 && last > records.first[asset] + 1) {
            records.work.push_back({asset, records.time[last] - 0.01, records.time[last] - 0.01});
            records.afterWork[last] = true;
        }
    }
    records.covariates = {load};
    return records;
}

/// An index that falls by a point at a time through 12 levels, in three grades of four levels.
Histories measuredRecords(int assets) {
    Histories records = recordsIn({.meanStays = std::vector<double>(11, 3), .misread = 0.1, .withAges = false}, assets);
    records.states = {"Good", "Fair", "Poor"};
    for (int& state : records.state) {
        records.measurement.push_back(100 - state);
        state /= 4;
    }
    return records;
}

void expectTheGradientOfDifferences(const Histories& records, const HistoryForm& form) {
    const laws::HistoryModel model(records, form);
    const laws::HistoryPanel panel = laws::historyPanelOf(records, model);
    std::vector<double> point;
    for (const laws::Coordinate& coordinate : model.coordinates()) {
        point.push_back(coordinate.start + 0.3 * Random(3, point.size()).uniform());
    }
    std::vector<double> gradient(point.size());
    std::vector<double> unused(point.size());
    ASSERT_TRUE(std::isfinite(logLikelihoodOf(model, panel, point, gradient, {}).all));
    for (std::size_t i = 0; i < point.size(); ++i) {
        std::vector<double> moved = point;
        moved[i] += 1e-4;
        const double above = logLikelihoodOf(model, panel, moved, unused, {}).all;
        moved[i] -= 2e-4;
        EXPECT_TRUE(
            close(gradient[i], (above - logLikelihoodOf(model, panel, moved, unused, {}).all) / 2e-4, 1e-3, 2e-3))
            << i;
    }
}

bool holds(const Uncertain& estimate, double truth) {
    return estimate.low <= truth && truth <= estimate.high;
}

} // namespace

TEST(WholeHistories, TheGradientIsThatOfDifferencesUnderEveryLaw) {
    const Histories records = withLoadsAndWork(
        recordsIn({.meanStays = {12, 8, 6}, .misread = 0.1, .renewals = 0.05, .datedFailures = false}, 60));
    for (const Law law : allLaws) {
        for (const bool fromNew : {true, false}) {
            SCOPED_TRACE(lawTitle(law) + (fromNew ? " from new" : ""));
            HistoryForm form = formOf(records, law, {.exact = {"4"}, .perTransition = fromNew, .misgrading = true});
            form.repairs = fromNew ? Repairs::Each : Repairs::Pooled;
            form.fromNew = fromNew;
            form.rounded = !fromNew;
            form.stepsInGrade.assign(traitsOf(law).semiMarkov() ? 4 : 0, 4);
            expectTheGradientOfDifferences(records, form);
        }
    }
    const Histories measured = measuredRecords(200);
    expectTheGradientOfDifferences(measured,
                                   {.repairs = Repairs::BetweenGrades, .fine = fineScaleOf(measured), .blurred = true});
}

TEST(WholeHistories, TheLikelihoodIsTheSumOverAllTrueGrades) {
    // With two grades, the true history is just the first inspection at which the asset has failed.
    const Histories records = recordsOf(2, {{{1, 1}, {3, 2}, {4, 1}, {9, 2}},
                                            {{2, 1}, {5, 1}, {7, 1}},
                                            {{2, 1}, {6, 2}, {8, 2}},
                                            {{3, 2}, {4, 1}, {5, 1}},
                                            {{5, 2}, {6, 1}, {7, 2}, {8, 2}}});
    const LawFit fit = fitLaw(records, Law::PerState, {.misgrading = true});
    const double rate = fit.parameters[0].value;
    double expected = 0;
    for (std::size_t asset = 0; asset < records.assets.size(); ++asset) {
        const std::size_t begin = records.first[asset];
        const std::size_t end = records.first[asset + 1];
        double sum = 0;
        for (std::size_t failure = begin; failure <= end; ++failure) {
            double chance = (failure == begin ? 1 : std::exp(-rate * records.time[failure - 1])) -
                            (failure == end ? 0 : std::exp(-rate * records.time[failure]));
            for (std::size_t i = begin; i < end; ++i) {
                chance *= fit.grading.seenAs(i < failure ? 0 : 1, records.state[i]);
            }
            sum += chance;
        }
        expected += std::log(sum);
    }
    EXPECT_TRUE(close(fit.logLikelihood, expected, 1e-8));
}

TEST(WholeHistories, RepairsAloneAreTheFitToPairsWithMovesBack) {
    const Histories records = recordsIn({.meanStays = {8, 6}, .renewals = 0.2, .withAges = false}, 200);
    const LawFit pairs = fitLaw(records, Law::PerState, {.allow = {"1>2", "2>3", "2>1", "3>1", "3>2"}});
    const LawFit whole = fitLaw(records, Law::PerState, {.repairs = true});
    EXPECT_NEAR(whole.logLikelihood, pairs.logLikelihood, 0.02);
    EXPECT_TRUE(close(whole.parameters[0].value, pairs.parameters[0].value, 0.01));
    EXPECT_EQ(whole.parameters.size(), 2);
}

TEST(WholeHistories, MisgradingNoLongerShortensTheLife) {
    const Histories records = recordsIn({.misread = 0.075, .gap = 1, .inspections = 15, .withAges = false}, 500);
    const LawFit trusting = fitLaw(records, Law::PerState);
    EXPECT_LT(trusting.meanLife.high, 25);
    EXPECT_NE(trusting.warnings.front().find("biased"), std::string::npos);
    const LawFit fit = fitLaw(records, Law::PerState, {.misread = {"1>2", "2>1", "2>3", "3>2", "3>4", "4>3"}});
    EXPECT_TRUE(holds(fit.meanLife, 40));
    EXPECT_NEAR(fit.grading.seenAs(0, 1), 0.075, 0.015);
}

TEST(WholeHistories, WeibullShapesAreRecoveredThroughMisgrading) {
    const LawFit fit = fitLaw(recordsIn({.meanStays = {15, 8}, .shape = 2.5, .misread = 0.08}, 600), Law::Weibull,
                              {.misread = {"1>2", "2>1"}});
    EXPECT_TRUE(holds(fit.meanLife, 23));
    EXPECT_NEAR(fit.parameters[1].value, 2.5, 0.4);
}

TEST(WholeHistories, AWeibullHistoryGoesOnAfterRecordedWork) {
    Histories records = recordsOf(
        3, {{{0, 1}, {6, 2}, {8, 1}, {15, 2}, {22, 3}}, {{0, 1}, {4, 1}, {11, 2}, {14, 2}}, {{0, 1}, {9, 2}, {12, 3}}});
    records.workKinds = {"Rebuilt"};
    records.work = {{0, 7, 7}};
    records.afterWork.resize(records.time.size());
    records.afterWork[2] = true;
    const LawFit fit = fitLaw(records, Law::Weibull);
    EXPECT_EQ(fit.pairs, 8);
    EXPECT_EQ(fit.improvements + fit.afterCut, 0);
    EXPECT_EQ(workResultsOf(records).front().counts(1, 0), 1);
}

TEST(WholeHistories, AnImpossibleMisreadingIsRefused) {
    const Histories records = recordsIn({}, 30);
    EXPECT_THROW(fitLaw(records, Law::PerState, {.misread = {"2>2"}}), Error);
    EXPECT_THROW(fitLaw(records, Law::PerState, {.exact = {"5"}, .misread = {"4>5"}}), Error);
    EXPECT_THROW(fitLaw(records, Law::PerState, {.misread = {"4>9"}}), Error);
}

TEST(BestModel, ItsIntervalCoversTheTrueLifeOfMisgradedAndRepairedRegisters) {
    int covered = 0;
    for (std::uint64_t seed = 1; seed <= 6; ++seed) {
        const LawFit fit = fitBestModel(
            recordsIn({.meanStays = {10, 6, 4}, .misread = 0.08, .renewals = 0.1, .inspections = 6, .withAges = false},
                      200, seed));
        covered += holds(fit.meanLife, 20) ? 1 : 0;
        EXPECT_LT(fit.meanLife.high / fit.meanLife.low, 2.5);
        EXPECT_TRUE(fit.grading.hasRepairs());
    }
    EXPECT_GE(covered, 5);
}

TEST(BestModel, NoticesFailuresThatAreDatedToTheDay) {
    const Histories records =
        recordsIn({.meanStays = {8, 4}, .gap = 4, .inspections = 5, .oldest = 5, .datedFailures = true}, 500);
    EXPECT_NE(fitLaw(records, Law::PerState).warnings.back().find("dated to the day"), std::string::npos);
    const LawFit fit = fitBestModel(records);
    EXPECT_TRUE(fit.grading.exact.back());
    EXPECT_TRUE(holds(fit.meanStays[1], 4));
    EXPECT_TRUE(fitLaw(recordsIn({.meanStays = {8, 4}, .gap = 4}, 500), Law::PerState).warnings.empty());
}

TEST(BestModel, DoesNotCountFromNewWhereOldFailuresAreMissing) {
    const Histories all = recordsIn({.meanStays = {10, 6}, .oldest = 50}, 1500);
    const Histories lasted =
        partOf(all, [&](std::size_t asset, std::size_t) { return all.state[all.first[asset] + 1] < 2; }).histories;
    EXPECT_GT(fitLaw(lasted, Law::PerState).meanLife.low, 20);
    const LawFit fit = fitBestModel(lasted);
    EXPECT_FALSE(fit.grading.fromNew);
    EXPECT_TRUE(holds(fit.meanLife, 16));
}

TEST(BestModel, UsesTheMeasurementWithinAGrade) {
    const LawFit fit = fitBestModel(measuredRecords(300));
    ASSERT_TRUE(fit.grading.fine);
    EXPECT_TRUE(close(fit.meanLife.value, 8 * 3, 0.15));
}

TEST(BestModel, SimulatesRecordsWithItsMisgrading) {
    const Histories records = recordsIn({.meanStays = {10, 6, 4}, .misread = 0.1}, 400);
    const LawOptions options{.misread = {"1>2", "2>1", "2>3", "3>2"}};
    const LawFit fit = fitLaw(records, Law::PerState, options);
    const LawFit again = fitLike(fit, simulateRecords(records, fit, options, 5), options);
    EXPECT_TRUE(holds(again.meanLife, fit.meanLife.value));
    EXPECT_NEAR(again.grading.seenAs(0, 1), fit.grading.seenAs(0, 1), 0.03);
}

TEST(BackTest, ScoresPredictionsAsTheClosedFormDoes) {
    const Histories records = recordsOf(2, {{{0, 1}, {4, 1}, {6, 1}, {9, 2}}, {{2, 1}, {7, 2}}, {{6, 1}, {8, 1}}});
    const auto wear = makeDeterioration(wearAlong(Law::PerState, 2, {0.1}));
    const BackTest test = predictLater(records, cutOf(records, "5"), *wear, false);
    const double soon = -std::expm1(-0.2);
    const double late = -std::expm1(-0.5);
    EXPECT_EQ(test.all.count, 3);
    EXPECT_TRUE(close(test.brier, (2 * soon * soon + 4 * (1 - late) * (1 - late)) / 3, 1e-9));
    EXPECT_TRUE(close(test.brierUnchanged, 4.0 / 3));
    EXPECT_TRUE(close(test.all.expected.back(), soon + 2 * late, 1e-9));
    EXPECT_TRUE(close(predictLater(records, cutOf(records, "5"), *wear, true).all.expected.back(),
                      soon - std::expm1(-0.3) + late, 1e-9));
}

TEST(BackTest, FailsAFitThatTrustsEveryReadingAndPassesTheRightOne) {
    const Histories records =
        recordsIn({.misread = 0.1, .renewals = 0.1, .gap = 1, .inspections = 14, .withAges = false}, 400);
    const Cut cut = cutOf(records, "6");
    EXPECT_EQ(backTest(records, {.law = Law::PerState}, cut).fair().verdict(), BackTest::Verdict::Poor);
    EXPECT_EQ(backTest(records, {.law = Law::PerState, .options = {.misgrading = true, .repairs = true}}, cut)
                  .fair()
                  .verdict(),
              BackTest::Verdict::Good);
    EXPECT_THROW(backTest(records, {}, cutOf(records, "100")), Error);
    EXPECT_THROW(cutOf(records, "2020-01-01"), Error);
}

} // namespace sojourn::test
